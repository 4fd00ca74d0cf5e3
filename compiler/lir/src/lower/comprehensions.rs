//! `for` and its clauses (S14.1).
//!
//! Sources, `let` and `where` are nested loops. `group by`, `order by` and a window each need all rows, so they collect
//! columns, hand those to the runtime, and start a new loop over what comes back. The body runs last.

use lambdac_hir::{Effect, Effects, Expr, ExprId, For, ForSource, Grouping, Join, Keys, LocalId};
use lambdac_runtime::value::{Array, Kinds};

use super::containers::LISTS_AND_SPREADABLES;
use super::containers::RECORDS;
use super::control::Destination;
use super::emitter::Emitter;
use super::loops::{Consumer, Exits, Visitor};
use crate::{Op, Prim, Register};

/// Emits what happens to each row, whose variables are bound. It is called once.
type RowVisitor<'v, 'a> = &'v mut dyn FnMut(&mut Emitter<'a>, Exits);

/// The variables of many rows, one array for each.
type Columns = Vec<(LocalId, Register)>;

/// The rows of a joined source, and an index over their keys.
struct JoinTable {
    columns: Columns,
    index: Register,
}

/// One of the nested loops.
struct Level<'h> {
    source: &'h ForSource,
    /// Of what the loop runs for each item.
    effects: Effects,
    table: Option<JoinTable>,
}

fn has_window(comprehension: &For) -> bool {
    comprehension.limit.is_some() || comprehension.offset.is_some()
}

fn variables_of(source: &ForSource) -> impl Iterator<Item = LocalId> + use<> {
    source.key.into_iter().chain(source.value)
}

impl<'a> Emitter<'a> {
    pub fn comprehension(&mut self, comprehension: &For) -> Register {
        let results = self.emit(Op::NewArray, &[]);
        let window = self.each_row(comprehension, &mut |emitter| emitter.append_results(results, comprehension.body));
        let splices = if self.may_yield_flags(comprehension.body) { LISTS_AND_SPREADABLES } else { 0 };
        let finish = |flags| move |emitter: &mut Self| emitter.finish_array(results, splices, flags);
        let results = if comprehension.order.is_empty() || self.body.strictness.is_strict() {
            finish(if has_window(comprehension) { Array::CONTENT } else { Array::SPREADABLE })(self)
        } else {
            // Sorted results stay together, if there are any.
            let is_empty = self.is_empty(results);
            self.choose(is_empty, finish(Array::SPREADABLE), finish(0))
        };
        let Some(window) = window else { return results };
        let is_error = self.is(Kinds::ERROR, window);
        self.choose(is_error, |_| window, |_| results)
    }

    pub fn run_for(&mut self, comprehension: &For) {
        let window =
            self.each_row(comprehension, &mut |emitter| emitter.deliver(comprehension.body, Destination::Discard));
        window.into_iter().for_each(|window| self.propagate(window));
    }

    /// Whether this is a `for` whose result would dissolve into the array that is being built around it.
    pub fn is_inline_loop(&self, expr: ExprId) -> bool {
        matches!(&self.body[expr], Expr::For(inner) if inner.order.is_empty() && !has_window(inner))
    }

    pub fn append_results(&mut self, array: Register, expr: ExprId) {
        self.each_result(expr, &mut |emitter, result| emitter.append(array, result));
    }

    /// Visits the value of an expression, or each result of an inline loop. A pipe without results has none.
    pub fn each_result(&mut self, expr: ExprId, visit: &mut dyn FnMut(&mut Self, Register)) {
        match &self.body[expr] {
            Expr::For(inner) if self.is_inline_loop(expr) => {
                self.each_row(inner, &mut |emitter| emitter.each_result(inner.body, visit));
            }
            Expr::Pipe(_) | Expr::Filter(_) => {
                let results = self.pipe(expr);
                self.when(results, |emitter| visit(emitter, results));
            }
            _ => {
                let value = self.value(expr);
                visit(self, value);
            }
        }
    }

    /// Emits `body` for each final row. Returns the outcome of the window, which is an error if its counts are wrong.
    fn each_row(&mut self, comprehension: &For, body: &mut dyn FnMut(&mut Self)) -> Option<Register> {
        let mut run = |emitter: &mut Self, exits| emitter.breakable(exits, &mut *body);
        if comprehension.order.is_empty() && !has_window(comprehension) {
            self.each_grouped_row(comprehension, &mut run);
            return None;
        }
        let variables = match &comprehension.group {
            Some(grouping) => vec![grouping.into],
            None => {
                let lets = comprehension.lets.iter().map(|binding| binding.0);
                comprehension.sources.iter().flat_map(variables_of).chain(lets).collect()
            }
        };
        let columns = self.new_columns(variables);
        let keys: Vec<_> = comprehension.order.iter().map(|order| order.key).collect();
        let key_columns = self.new_arrays(keys.len());
        // One variable is its own row. Several are found by the row's position.
        let positions = (columns.len() != 1).then(|| self.emit(Op::NewArray, &[]));
        self.each_grouped_row(comprehension, &mut |emitter, _| {
            emitter.store_row(&columns, &keys, &key_columns);
            if let Some(positions) = positions {
                let position = emitter.prim(Prim::ItemCount, &[positions]);
                emitter.append(positions, position);
            }
        });
        let rows = self.order_and_window(comprehension, positions.unwrap_or_else(|| columns[0].1), &key_columns);
        self.walk_items(rows, &mut |emitter, visit| {
            match positions {
                Some(_) => emitter.load_row(&columns, visit.value),
                None => emitter.bind(columns[0].0, visit.value),
            }
            run(emitter, visit.exits);
        });
        has_window(comprehension).then_some(rows)
    }

    fn order_and_window(&mut self, comprehension: &For, mut rows: Register, key_columns: &[Register]) -> Register {
        if !key_columns.is_empty() {
            let directions: Vec<_> = comprehension.order.iter().map(|order| self.bool(order.is_descending)).collect();
            let arguments = [rows, self.emit(Op::NewArray, key_columns), self.emit(Op::NewArray, &directions)];
            rows = self.operation("order_by", &arguments);
        }
        if has_window(comprehension) {
            let counts = [comprehension.offset, comprehension.limit.map(|limit| limit.count)];
            let [offset, limit] = counts.map(|count| match count {
                Some(count) => self.value(count),
                None => self.null(),
            });
            let from_end = self.bool(comprehension.limit.is_some_and(|limit| limit.from_end));
            counts.into_iter().flatten().for_each(|count| self.at(count));
            rows = self.operation("window", &[rows, offset, limit, from_end]);
        }
        rows
    }

    fn each_grouped_row(&mut self, comprehension: &For, visitor: RowVisitor<'_, 'a>) {
        let Some(Grouping { keys, into }) = &comprehension.group else {
            return self.each_filtered_row(comprehension, visitor);
        };
        let members = self.emit(Op::NewArray, &[]);
        let key_columns = self.new_arrays(keys.len());
        let (names, keys): (Vec<_>, Vec<_>) = keys.iter().cloned().unzip();
        self.each_filtered_row(comprehension, &mut |emitter, _| {
            let member = emitter.group_member(&comprehension.sources);
            emitter.append(members, member);
            emitter.store_row(&[], &keys, &key_columns);
        });
        let names: Vec<_> = names.into_iter().map(|name| self.symbol(name)).collect();
        let arguments = [members, self.emit(Op::NewArray, &key_columns), self.emit(Op::NewArray, &names)];
        let groups = self.operation("group_by", &arguments);
        self.walk_items(groups, &mut |emitter, visit| {
            emitter.bind(*into, visit.value);
            visitor(emitter, visit.exits);
        });
    }

    /// The item of a single source, or a `<tuple>` with the variables of several as its attributes.
    fn group_member(&mut self, sources: &[ForSource]) -> Register {
        if let [only] = sources
            && let Some(variable) = only.value.or(only.key)
        {
            return self.read_local(variable);
        }
        let variables = sources.iter().flat_map(variables_of);
        let fields = variables.map(|local| (self.body[local].name.clone(), self.read_local(local))).collect();
        let parts = [self.symbol("tuple"), self.new_map(fields), self.null()];
        self.operation("new_element", &parts)
    }

    fn each_filtered_row(&mut self, comprehension: &For, visitor: RowVisitor<'_, 'a>) {
        let mut sources = Vec::new();
        for source in &comprehension.sources {
            let effects = self.effects_of_rows(comprehension, source);
            let table = source.join.as_ref().map(|join| self.join_table(source, join, effects));
            sources.push(Level { source, effects, table });
        }
        self.each_combination(&sources, None, &mut |emitter, exits| {
            comprehension.lets.iter().for_each(|&(local, value)| emitter.declare(local, value));
            comprehension.filter.into_iter().for_each(|filter| emitter.require_that(filter, exits.next));
            visitor(emitter, exits);
        });
    }

    /// The effects of all that may run between two items of a source.
    fn effects_of_rows(&self, comprehension: &For, source: &ForSource) -> Effects {
        let mut parts = Vec::new();
        comprehension.for_each_child(|part| parts.push(part));
        let has_checks = comprehension.lets.iter().any(|&(local, _)| self.body[local].declared.is_some());
        let may_be_statement = self.body[self.function].effect == Effect::Pn;
        let own = if has_checks || may_be_statement { Effects::DROPS_AN_ERROR } else { Effects::empty() };
        own | Effects::READS_WORLD | self.effects_beside(source.source, parts)
    }

    /// One loop for each source. `break` leaves them all.
    fn each_combination(&mut self, sources: &[Level<'_>], outer: Option<Exits>, visitor: RowVisitor<'_, 'a>) {
        let Some((Level { source, effects, table }, inner)) = sources.split_first() else {
            return outer.into_iter().for_each(|exits| visitor(self, exits));
        };
        let mut descend = |emitter: &mut Self, mut exits: Exits| {
            exits.after = outer.map_or(exits.after, |outer| outer.after);
            emitter.each_combination(inner, Some(exits), visitor);
        };
        match source.join.as_ref().zip(table.as_ref()) {
            Some((join, table)) => self.each_match(join, table, &mut descend),
            None => self.each_entry(source, *effects, &mut descend),
        }
    }

    fn each_entry(&mut self, source: &ForSource, effects: Effects, visitor: RowVisitor<'_, 'a>) {
        let bind: Visitor<'_, 'a> = &mut |emitter, visit| {
            let bindings = [source.key.zip(visit.key), source.value.map(|local| (local, visit.value))];
            bindings.into_iter().flatten().for_each(|(local, value)| emitter.bind(local, value));
            visitor(emitter, visit.exits);
        };
        let consumer = Consumer { wants_keys: source.key.is_some(), effects };
        match source.keys {
            Keys::All => self.walk_source(source.source, consumer, |_, container| container, bind),
            Keys::Positions => self.walk_source(source.source, consumer, Self::positional_part, bind),
            Keys::Names => {
                let container = self.value(source.source);
                let names = self.operation("item_names", &[container]);
                let values = if source.value.is_some() { self.operation("named_items", &[container]) } else { names };
                self.walk_with_keys(values, names, bind);
            }
        }
    }

    fn positional_part(&mut self, container: Register) -> Register {
        let has_names = self.is(RECORDS, container);
        self.choose(has_names, |emitter| emitter.operation("child_items", &[container]), |_| container)
    }

    fn join_table(&mut self, source: &ForSource, join: &Join, effects: Effects) -> JoinTable {
        let columns = self.new_columns(variables_of(source));
        let keys: Vec<_> = join.keys.iter().map(|pair| pair.1).collect();
        let key_columns = self.new_arrays(keys.len());
        self.each_entry(source, effects, &mut |emitter, _| emitter.store_row(&columns, &keys, &key_columns));
        let key_columns = self.emit(Op::NewArray, &key_columns);
        JoinTable { columns, index: self.operation("join_index", &[key_columns]) }
    }

    /// An optional source without a match still gives one row, in which its variables are `null` (S14.1.3).
    fn each_match(&mut self, join: &Join, table: &JoinTable, visitor: RowVisitor<'_, 'a>) {
        let keys: Vec<_> = join.keys.iter().map(|pair| self.value(pair.0)).collect();
        let keys = self.emit(Op::NewArray, &keys);
        let matches = self.operation("join_matches", &[table.index, keys]);
        let operands = [self.prim(Prim::ItemCount, &[matches]), self.int(0)];
        let is_padded = if join.is_optional { self.prim(Prim::Equal, &operands) } else { self.bool(false) };
        let count = self.choose(is_padded, |emitter| emitter.int(1), |_| operands[0]);
        self.count_below(count, |emitter, turn, exits| {
            emitter.branch(
                is_padded,
                |emitter| {
                    let null = emitter.null();
                    table.columns.iter().for_each(|&(local, _)| emitter.bind(local, null));
                },
                |emitter| {
                    let position = emitter.prim(Prim::ItemAt, &[matches, turn]);
                    emitter.load_row(&table.columns, position);
                },
            );
            visitor(emitter, exits);
        });
    }

    fn new_arrays(&mut self, count: usize) -> Vec<Register> {
        (0..count).map(|_| self.emit(Op::NewArray, &[])).collect()
    }

    fn new_columns(&mut self, variables: impl IntoIterator<Item = LocalId>) -> Columns {
        variables.into_iter().map(|local| (local, self.emit(Op::NewArray, &[]))).collect()
    }

    fn store_row(&mut self, columns: &[(LocalId, Register)], keys: &[ExprId], key_columns: &[Register]) {
        for &(local, column) in columns {
            let value = self.read_local(local);
            self.append(column, value);
        }
        for (&key, &column) in keys.iter().zip(key_columns) {
            let key = self.value(key);
            self.append(column, key);
        }
    }

    fn load_row(&mut self, columns: &[(LocalId, Register)], position: Register) {
        for &(local, column) in columns {
            let value = self.prim(Prim::ItemAt, &[column, position]);
            self.bind(local, value);
        }
    }
}
