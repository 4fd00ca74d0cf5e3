//! Statements that never run, and values that are computed only to be discarded.

use lambdac_runtime::table::Role;
use lambdac_syntax::{Code, Diagnostic};
use rustc_hash::FxHashSet;

use crate::{BinaryOperator, Body, Comparison, Effect, Expr, ExprId, Interface, Item, Literal, Statement, builtin_row};

pub(super) const UNREACHABLE: Code = Code(223);
const DISCARDED: Code = Code(243);

/// `interfaces` has the module's own and those that it imports. The ranges count from the start of the item.
pub(super) fn check(item: &Item, interfaces: &[&Interface], found: &mut Vec<Diagnostic>) {
    let body = &*item.body;
    let mut checker = Checker { item, interfaces, leaving: FxHashSet::default(), found };
    // An expression is added after its parts.
    for (id, expr) in body.exprs.iter() {
        checker.check_reach(id, expr);
        match expr {
            Expr::Block(statements) => {
                for statement in statements.split_last().map_or(&[][..], |(_, before)| before) {
                    if let Statement::Expr(value) = statement {
                        checker.discard(*value);
                    }
                }
            }
            Expr::While { body, .. } => checker.discard(*body),
            _ => {}
        }
    }
}

struct Checker<'a> {
    item: &'a Item,
    interfaces: &'a [&'a Interface],
    /// The expressions that always end in a jump.
    leaving: FxHashSet<ExprId>,
    found: &'a mut Vec<Diagnostic>,
}

impl Checker<'_> {
    fn check_reach(&mut self, id: ExprId, expr: &Expr) {
        let leaves = |part: &ExprId| self.leaving.contains(part);
        let is_leaving = match expr {
            Expr::Return(_) | Expr::Raise(_) | Expr::Break | Expr::Continue => true,
            Expr::If { then, otherwise, .. } => leaves(then) && otherwise.as_ref().is_some_and(leaves),
            Expr::Match { arms, .. } => {
                arms.iter().any(|arm| arm.pattern.is_none()) && arms.iter().all(|arm| leaves(&arm.body))
            }
            Expr::Block(statements) | Expr::Content(statements) => {
                let jump = statements.iter().position(|statement| leaves(&statement.value()));
                if let Some(jump) = jump {
                    self.report_unreachable(statements[jump].value(), &statements[jump + 1..]);
                }
                jump.is_some()
            }
            _ => false,
        };
        if is_leaving {
            self.leaving.insert(id);
        }
    }

    fn report_unreachable(&mut self, jump: ExprId, rest: &[Statement]) {
        let spans = &self.item.spans;
        let range = rest.iter().find_map(|statement| match *statement {
            // A local function may be declared after the `return` that calls it, and leaves its snapshots there.
            Statement::Let { local, .. } if spans.locals[local].start() < spans.exprs[jump].end() => None,
            Statement::Let { local, value } => Some(spans.locals[local].cover(spans.exprs[value])),
            Statement::Expr(expr) => Some(spans.exprs[expr]),
        });
        if let Some(range) = range {
            let warning = Diagnostic::warning(UNREACHABLE, "this code is never reached", range);
            self.found.push(warning.with_secondary(spans.exprs[jump], "this always leaves"));
        }
    }

    /// Reports `value`, or the branches that give it, if all that they do is compute it.
    fn discard(&mut self, value: ExprId) {
        let body: &Body = &self.item.body;
        let hint = match &body[value] {
            Expr::Block(statements) if let Some(&Statement::Expr(last)) = statements.last() => {
                return self.discard(last);
            }
            Expr::If { then, otherwise, .. } => {
                return [*then].into_iter().chain(*otherwise).for_each(|branch| self.discard(branch));
            }
            Expr::Match { arms, .. } => return arms.iter().for_each(|arm| self.discard(arm.body)),
            Expr::For(comprehension) => return self.discard(comprehension.body),
            // These are how a branch says that it does nothing.
            Expr::Literal(Literal::Null) => return,
            Expr::Map(entries) if entries.is_empty() => return,
            Expr::Binary { operator: BinaryOperator::Compare(Comparison::Equal), .. } => "To assign, write `=`.",
            Expr::Call { callee, arguments } if self.is_pure(*callee, arguments.len()) => {
                "A function changes none of its arguments. Assign its result, or remove the call."
            }
            Expr::MethodCall { fallback: Some(callee), arguments, name, .. }
                if self.is_pure(*callee, arguments.len() + 1) && !self.is_method(name) =>
            {
                "A function changes none of its arguments. Assign its result, or remove the call."
            }
            Expr::Literal(_)
            | Expr::Local(_)
            | Expr::Item(_)
            | Expr::Closure(_)
            | Expr::Member { .. }
            | Expr::Index { .. }
            | Expr::Unary { .. }
            | Expr::Binary { .. }
            | Expr::Array(_)
            | Expr::Map(_)
            | Expr::Element { .. }
            | Expr::Object { .. }
            | Expr::Filter(_) => "Use it, or remove it.",
            _ => return,
        };
        let range = self.item.spans.exprs[value];
        self.found.push(Diagnostic::warning(DISCARDED, "this value is discarded", range).with_hint(hint));
    }

    fn is_pure(&self, callee: ExprId, argument_count: usize) -> bool {
        let body = &self.item.body;
        match &body[callee] {
            Expr::Builtin(name) => builtin_row(name, argument_count).is_some_and(|row| row.role == Role::Function),
            Expr::Closure(function) => body[*function].effect == Effect::Fn,
            // It is called for what it prints.
            Expr::Item(item) if item.module.is_in_library() && item.name == "dbg" => false,
            Expr::Item(item) => {
                let interface = self.interfaces.iter().find(|interface| interface.module == item.module);
                let signature = interface.and_then(|interface| interface.function(&item.name));
                signature.is_some_and(|signature| signature.effect == Effect::Fn && !signature.raises)
            }
            _ => false,
        }
    }

    fn is_method(&self, name: &str) -> bool {
        let mut declarations = self.interfaces.iter().flat_map(|interface| interface.declarations.values());
        declarations.any(|declaration| match &declaration.kind {
            crate::DeclarationKind::ObjectType(members) => members.methods.iter().any(|method| method.0 == name),
            _ => false,
        })
    }
}
