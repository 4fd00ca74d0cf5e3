//! Walks a function in the order in which it runs, and records its [`Flow`].

use super::flow::{Block, Event, Flow, Link, Store, StoreTarget, Write, Writer};
use super::sharing::{Relation, Source, Summaries};
use crate::draft::Draft;
use crate::{Argument, Effect, Expr, ExprId, For, FunctionId, LocalId, LocalKind, Statement, Traversal, WriteBack};

impl Flow {
    pub fn of(summaries: &mut Summaries<'_>, item: usize, function: FunctionId) -> Flow {
        let draft = &summaries.drafts[item];
        let flow = Flow { blocks: vec![Block::default()], ..Flow::default() };
        let mut builder = Builder { summaries, draft, item, flow, current: 0, loops: Vec::new() };
        let function = &draft.body[function];
        for parameter in function.parameters.iter().filter(|_| function.effect == Effect::Fn) {
            builder.link(Link {
                local: Some(parameter.local),
                other: None,
                relation: Relation::Part,
                site: function.body,
            });
        }
        builder.result(function.body);
        builder.flow
    }
}

struct Builder<'a, 'drafts> {
    summaries: &'a mut Summaries<'drafts>,
    draft: &'drafts Draft,
    item: usize,
    flow: Flow,
    current: usize,
    /// The head and the exit of each enclosing loop.
    loops: Vec<(usize, usize)>,
}

impl Builder<'_, '_> {
    fn event(&mut self, event: Event) {
        self.flow.blocks[self.current].events.push(event);
    }

    fn new_block(&mut self) -> usize {
        self.flow.blocks.push(Block::default());
        self.flow.blocks.len() - 1
    }

    fn edge_to(&mut self, target: usize) {
        self.flow.blocks[self.current].successors.push(target);
    }

    fn continue_in_new_block(&mut self) -> usize {
        let next = self.new_block();
        self.edge_to(next);
        self.current = next;
        next
    }

    /// Runs one of `arms`; `None` is an arm that does nothing.
    fn branch(&mut self, arms: impl IntoIterator<Item = Option<ExprId>>) {
        let start = self.current;
        let mut ends = Vec::new();
        for arm in arms {
            self.current = start;
            self.continue_in_new_block();
            arm.into_iter().for_each(|arm| self.visit(arm));
            ends.push(self.current);
        }
        self.current = self.new_block();
        ends.into_iter().for_each(|end| self.flow.blocks[end].successors.push(self.current));
    }

    fn repeat(&mut self, condition: Option<ExprId>, is_target_of_jumps: bool, iteration: impl FnOnce(&mut Self)) {
        let head = self.continue_in_new_block();
        condition.into_iter().for_each(|condition| self.visit(condition));
        let exit = self.new_block();
        self.edge_to(exit);
        self.continue_in_new_block();
        let depth = self.loops.len();
        self.loops.extend(is_target_of_jumps.then_some((head, exit)));
        iteration(self);
        self.loops.truncate(depth);
        self.edge_to(head);
        self.current = exit;
    }

    fn leave(&mut self, target: Option<usize>) {
        target.into_iter().for_each(|target| self.edge_to(target));
        self.current = self.new_block();
    }

    fn visit(&mut self, id: ExprId) {
        let expr = &self.draft.body[id];
        match expr {
            Expr::Local(local) => self.event(Event::Read(*local)),
            Expr::Closure(function) => {
                self.draft.body[*function].captures.iter().for_each(|local| self.event(Event::Read(*local)));
            }
            Expr::Block(statements) | Expr::Content(statements) => self.statements(statements),
            Expr::Element { attributes: fields, content, .. } | Expr::Object { fields, content, .. } => {
                fields.iter().for_each(|field| self.visit(field.value()));
                self.statements(content);
            }
            Expr::And(left, right) | Expr::Or(left, right) => {
                self.visit(*left);
                self.branch([Some(*right), None]);
            }
            Expr::If { condition, then, otherwise } => {
                self.visit(*condition);
                self.branch([Some(*then), *otherwise]);
            }
            Expr::Match { scrutinee, value, arms } => {
                self.evaluate_into(*value, *scrutinee);
                let has_default = arms.iter().any(|arm| arm.pattern.is_none());
                self.branch(arms.iter().map(|arm| Some(arm.body)).chain((!has_default).then_some(None)));
            }
            Expr::Handle { operand, on_error, on_value } => {
                self.visit(*operand);
                on_value.iter().for_each(|(value, _)| self.bind(*value, *operand, Relation::Same));
                self.branch([Some(on_error.1), on_value.map(|arm| arm.1)]);
            }
            Expr::While { condition, body } => self.repeat(Some(*condition), true, |this| this.visit(*body)),
            Expr::For(comprehension) => self.comprehension(comprehension),
            Expr::Pipe(Traversal { source, item, body, .. }) | Expr::Filter(Traversal { source, item, body, .. }) => {
                self.visit(*source);
                self.repeat(None, false, |this| {
                    this.bind(*item, *source, Relation::Part);
                    this.visit(*body);
                });
            }
            Expr::Continue => self.leave(self.loops.last().map(|(head, _)| *head)),
            Expr::Break => self.leave(self.loops.last().map(|(_, exit)| *exit)),
            Expr::Return(value) => {
                value.iter().for_each(|value| self.result(*value));
                self.leave(None);
            }
            Expr::Raise(value) => {
                self.visit(*value);
                self.leave(None);
            }
            Expr::Assign { target, value } => self.assignment(*target, *value),
            Expr::Call { callee, .. } => self.call(expr, Some(*callee)),
            Expr::MethodCall { fallback, .. } => self.call(expr, *fallback),
            _ => expr.for_each_child(|child| self.visit(child)),
        }
    }

    fn statements(&mut self, statements: &[Statement]) {
        for statement in statements {
            match *statement {
                Statement::Let { local, value } if self.draft.is_snapshot(local) => {
                    self.visit(value);
                    self.bind(local, value, Relation::Holds);
                }
                Statement::Let { local, value } => self.evaluate_into(local, value),
                Statement::Expr(expr) => self.visit(expr),
            }
        }
    }

    fn comprehension(&mut self, comprehension: &For) {
        let first = comprehension.sources.first().map(|source| source.source);
        let once = first.into_iter().chain(comprehension.offset).chain(comprehension.limit.map(|limit| limit.count));
        once.for_each(|expr| self.visit(expr));
        self.repeat(None, true, |this| {
            for source in &comprehension.sources {
                if Some(source.source) != first {
                    this.visit(source.source);
                }
                source.value.iter().for_each(|value| this.bind(*value, source.source, Relation::Part));
                source
                    .join
                    .iter()
                    .flat_map(|join| &join.keys)
                    .flat_map(|pair| [pair.0, pair.1])
                    .for_each(|key| this.visit(key));
            }
            comprehension.lets.iter().for_each(|(local, value)| this.evaluate_into(*local, *value));
            let keys = comprehension.group.iter().flat_map(|group| &group.keys).map(|key| key.1);
            let order = comprehension.order.iter().map(|order| order.key);
            comprehension
                .filter
                .into_iter()
                .chain(keys)
                .chain(order)
                .chain([comprehension.body])
                .for_each(|expr| this.visit(expr));
        });
    }

    fn result(&mut self, value: ExprId) {
        self.visit(value);
        let sources = self.summaries.sources(self.item, value, Relation::Same);
        self.flow.results.extend(sources);
    }

    fn link(&mut self, link: Link) {
        let Some(local) = link.local else { return };
        let is_named = matches!(self.draft.body[local].kind, LocalKind::Let | LocalKind::Var);
        if let (Relation::Part, Some(whole)) = (link.relation, link.other)
            && is_named
            && whole != local
        {
            self.flow.parts_of.entry(whole).or_default().push(local);
        }
        self.flow.links_by_local.entry(local).or_default().push(self.flow.links.len());
        self.event(Event::Link(self.flow.links.len()));
        self.flow.links.push(link);
    }

    /// The variable of `source` is now also in `container`.
    fn hold(&mut self, source: Source, container: LocalId, target: StoreTarget) {
        let Source { variable, relation, site } = source;
        if variable.is_some_and(|held| held != container) {
            self.flow.stores.entry(container).or_default().push(Store { link: self.flow.links.len(), target });
            self.link(Link { local: variable, other: Some(container), relation, site });
        }
    }

    fn evaluate_into(&mut self, local: LocalId, value: ExprId) {
        self.visit(value);
        self.bind(local, value, Relation::Same);
    }

    /// `local` gets something that has `relation` to `value`.
    fn bind(&mut self, local: LocalId, value: ExprId, relation: Relation) {
        self.event(Event::Bind(local));
        for source @ Source { variable, relation, site } in self.summaries.sources(self.item, value, relation) {
            match relation {
                // `x = f(x)` replaces the value that it may have copied.
                Relation::Same | Relation::Holds | Relation::Unknown if variable == Some(local) => {}
                Relation::Holds => self.hold(source, local, StoreTarget::Variable),
                _ => self.link(Link { local: Some(local), other: variable, relation, site }),
            }
        }
    }

    /// `value` is put into the container at the place `container`.
    fn store(&mut self, value: ExprId, container: ExprId, target: StoreTarget) {
        let Some(root) = self.draft.body.place_root(container) else { return };
        for source in self.summaries.sources(self.item, value, Relation::Holds) {
            self.hold(source, root, target);
        }
    }

    fn write(&mut self, write: Write) {
        self.event(Event::Write(self.flow.writes.len()));
        self.flow.writes.push(write);
    }

    fn write_into(&mut self, place: ExprId, writer: Writer) {
        let Some(root) = self.draft.body.place_root(place) else { return };
        self.write(Write { local: Some(root), temporary_links: Vec::new(), site: place, writer });
    }

    /// Evaluates the subscripts of a place, but does not read its variable.
    fn subscripts(&mut self, mut place: ExprId) {
        while let Expr::Member { base, .. } | Expr::Index { base, .. } = &self.draft.body[place] {
            if let Expr::Index { indices, .. } = &self.draft.body[place] {
                indices.iter().for_each(|index| self.visit(*index));
            }
            place = *base;
        }
    }

    fn assignment(&mut self, target: ExprId, value: ExprId) {
        if let Expr::Local(local) = self.draft.body[target] {
            return self.evaluate_into(local, value);
        }
        self.visit(value);
        self.subscripts(target);
        self.write_into(target, Writer::Assignment);
        self.store(value, target, StoreTarget::Place(target));
        if let Expr::Local(local) = self.draft.body[value] {
            self.flow.assigned_to.entry(local).or_default().push(target);
        }
    }

    fn call(&mut self, call: &Expr, callee: Option<ExprId>) {
        let is_builtin = callee.is_some_and(|callee| matches!(self.draft.body[callee], Expr::Builtin(_)));
        let writer = if is_builtin { Writer::Builtin } else { Writer::Procedure };
        let arguments: Vec<&Argument> = call.arguments().collect();
        let is_written = |argument: &Argument| argument.write_back == WriteBack::Yes;
        callee.into_iter().for_each(|callee| self.visit(callee));
        for argument in &arguments {
            if is_builtin && is_written(argument) {
                self.subscripts(argument.value)
            } else {
                self.visit(argument.value)
            }
        }
        let writes_some = arguments.iter().any(|argument| is_written(argument));
        let summary = callee.filter(|_| writes_some).and_then(|callee| self.summaries.of_callee(self.item, callee));
        let first_parameter = usize::from(matches!(call, Expr::MethodCall { .. }));
        for (position, argument) in arguments.iter().enumerate() {
            let is_only_assigned = summary.as_ref().is_some_and(|summary| summary.only_assigned.contains(&position));
            if is_only_assigned && matches!(self.draft.body[argument.value], Expr::Local(_)) {
                continue;
            }
            if is_written(argument) {
                self.write_into(argument.value, writer);
            } else if argument.write_back == WriteBack::Maybe
                && position
                    .checked_sub(first_parameter)
                    .is_some_and(|at| self.summaries.written_by_values.contains(&at))
            {
                self.write_into(argument.value, Writer::FunctionValue);
            } else if self.draft.written_temporaries.contains(&argument.value) {
                let sources = self.summaries.sources(self.item, argument.value, Relation::Same).into_iter();
                let copied = sources.filter(|source| matches!(source.relation, Relation::Same | Relation::Part));
                let link = |Source { variable, relation, site }| Link { local: None, other: variable, relation, site };
                self.write(Write {
                    local: None,
                    temporary_links: copied.map(link).collect(),
                    site: argument.value,
                    writer,
                });
            }
        }
        let stored = match summary {
            Some(summary) => summary.stored,
            None if is_builtin && writes_some => vec![(arguments.len() - 1, 0)],
            None => Vec::new(),
        };
        for (value, container) in stored {
            if let (Some(value), Some(container)) = (arguments.get(value), arguments.get(container)) {
                let target = if is_builtin { StoreTarget::EndOf(container.value) } else { StoreTarget::Unknown };
                self.store(value.value, container.value, target);
            }
        }
    }
}
