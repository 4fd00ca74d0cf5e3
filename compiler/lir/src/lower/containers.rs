//! Array, map and element literals, and content (S16.7).
//!
//! Two flags on an array say where it dissolves into its items. A list, such as `(a, b)`, does so in every array and in
//! content. A spreadable array, such as the result of a `for`, does so in content, in the result of another `for`, and
//! in an array literal that has a `for` or a spread among its items.

use lambdac_hir::{BinaryOperator, Comparison, Entry, Expr, ExprId, Name, Statement, UnaryOperator};
use lambdac_runtime::table;
use lambdac_runtime::value::{Array, Kinds};
use rustc_hash::FxHashMap;

use super::control::Outcomes;
use super::emitter::Emitter;
use crate::{Access, Op, Prim, Register};

pub(super) const RECORDS: Kinds = Kinds::MAP.or(Kinds::OBJECT).or(Kinds::ELEMENT);

pub(super) const LISTS: u8 = Array::CONTENT;
pub(super) const LISTS_AND_SPREADABLES: u8 = Array::CONTENT | Array::SPREADABLE;

impl Emitter<'_> {
    pub fn array(&mut self, items: &[ExprId]) -> Register {
        let has = |wanted: fn(&Expr) -> bool| items.iter().any(|&item| wanted(&self.body[item]));
        let splices =
            if has(|item| matches!(item, Expr::For(_) | Expr::Spread(_))) { LISTS_AND_SPREADABLES } else { LISTS };
        if has(|item| matches!(item, Expr::Spread(_) | Expr::Pipe(_) | Expr::Filter(_))) {
            return self.array_with_spreads(items, splices);
        }
        let array = self.gather(items.iter().copied().map(Statement::Expr));
        if items.iter().any(|&item| self.may_yield_flags(item)) { self.finish_array(array, splices, 0) } else { array }
    }

    /// What a spread adds stays as it is, so each of the other items is spliced on its own.
    fn array_with_spreads(&mut self, items: &[ExprId], splices: u8) -> Register {
        let (array, rest) = match self.body[items[0]] {
            Expr::Pipe(_) | Expr::Filter(_) => (self.pipe_items(items[0]), &items[1..]),
            Expr::Spread(first) => (self.value(first), &items[1..]),
            _ => (self.emit(Op::NewArray, &[]), items),
        };
        let array = if matches!(self.body[items[0]], Expr::Spread(_)) { self.start_from(array) } else { array };
        self.append_items(array, rest, splices);
        array
    }

    /// What these items add to a literal that starts with a spread.
    pub fn after_spread(&mut self, items: &[ExprId]) -> Register {
        let array = self.emit(Op::NewArray, &[]);
        self.append_items(array, items, LISTS_AND_SPREADABLES);
        array
    }

    fn append_items(&mut self, array: Register, items: &[ExprId], splices: u8) {
        for &item in items {
            match self.body[item] {
                Expr::Spread(operand) => {
                    let spread = self.value(operand);
                    self.append_all(array, spread);
                }
                Expr::Pipe(_) | Expr::Filter(_) => {
                    let piped = self.pipe_items(item);
                    self.append_all(array, piped);
                }
                _ => self.append_spliced(array, item, splices),
            }
        }
    }

    /// `[*items, x]` grows `items` in place when nothing else refers to it, which keeps an accumulating loop linear.
    pub fn start_from(&mut self, items: Register) -> Register {
        let copy = |emitter: &mut Self| {
            let array = emitter.emit(Op::NewArray, &[]);
            emitter.append_all(array, items);
            array
        };
        if self.item.aliasing {
            return copy(self);
        }
        let is_array = self.is(Kinds::ARRAY, items);
        self.choose(is_array, |emitter| emitter.finish_array(items, 0, 0), copy)
    }

    /// The item of a literal that has just one.
    pub fn only_item(&self, literal: ExprId) -> Option<ExprId> {
        let Expr::Array(items) = &self.body[literal] else { return None };
        let &[item] = &items[..] else { return None };
        let is_plain = !matches!(self.body[item], Expr::For(_) | Expr::Spread(_) | Expr::Pipe(_) | Expr::Filter(_));
        (is_plain && !self.item.aliasing).then_some(item)
    }

    /// `items ++ [item]`, the usual way to accumulate, which needs no array for the item.
    pub fn extended(&mut self, expr: ExprId, items: ExprId, item: ExprId) -> Register {
        let (may_dissolve, items, item) = (self.may_have_flags(item), self.value(items), self.value(item));
        self.at(expr);
        let result = self.builder.variable();
        let is_plain = |emitter: &mut Self, outcomes: Outcomes| {
            if may_dissolve {
                let (is_array, next) = (emitter.is(Kinds::ARRAY, item), emitter.builder.new_block());
                emitter.builder.branch(is_array, outcomes.if_false, next);
                emitter.builder.switch_to(next);
            }
            let is_array = emitter.is(Kinds::ARRAY, items);
            emitter.decide(is_array, outcomes);
        };
        let append = |emitter: &mut Self| {
            let array = emitter.finish_array(items, 0, 0);
            emitter.append(array, item);
            emitter.builder.assign(result, array);
        };
        let concatenate = |emitter: &mut Self| {
            let tail = if may_dissolve { emitter.spliced(item, LISTS) } else { emitter.emit(Op::NewArray, &[item]) };
            let joined = emitter.prim(Prim::Concat, &[items, tail]);
            emitter.builder.assign(result, joined);
        };
        self.fork(is_plain, append, concatenate);
        result
    }

    fn append_spliced(&mut self, array: Register, item: ExprId, splices: u8) {
        let value = self.value(item);
        if !self.may_have_flags(item) {
            return self.append(array, value);
        }
        let is_array = self.is(Kinds::ARRAY, value);
        self.branch(
            is_array,
            |emitter| {
                let parts = emitter.spliced(value, splices);
                emitter.append_all(array, parts);
            },
            |emitter| emitter.append(array, value),
        );
    }

    /// An array of what the value dissolves into, which may be the value itself.
    pub fn spliced(&mut self, value: Register, splices: u8) -> Register {
        let single = self.emit(Op::NewArray, &[value]);
        self.finish_array(single, splices, 0)
    }

    /// An array of the values of the statements, not yet spliced. A `for` among them appends to it directly.
    fn gather(&mut self, statements: impl Iterator<Item = Statement>) -> Register {
        let (mut leading, mut array) = (Vec::new(), None);
        for statement in statements {
            match statement {
                Statement::Let { local, value } => self.declare(local, value),
                Statement::Expr(item) if array.is_none() && !self.is_inline_loop(item) => {
                    leading.push(self.value(item))
                }
                Statement::Expr(item) => {
                    let array = *array.get_or_insert_with(|| self.emit(Op::NewArray, &leading));
                    self.append_results(array, item);
                }
            }
        }
        array.unwrap_or_else(|| self.emit(Op::NewArray, &leading))
    }

    pub fn append(&mut self, array: Register, item: Register) {
        self.update(Op::Prim(Prim::Append), &[array, item]);
    }

    pub fn is_empty(&mut self, array: Register) -> Register {
        let operands = [self.prim(Prim::ItemCount, &[array]), self.int(0)];
        self.prim(Prim::Equal, &operands)
    }

    pub fn append_all(&mut self, array: Register, items: Register) {
        self.update(Op::Builtin(table::operation("append_all")), &[array, items]);
    }

    pub fn finish_array(&mut self, array: Register, splices: u8, flags: u8) -> Register {
        let arguments = [array, self.int(splices), self.int(flags)];
        self.prim(Prim::FinishArray, &arguments)
    }

    /// Whether the value could be an array that dissolves.
    pub fn may_have_flags(&self, expr: ExprId) -> bool {
        !self.body[expr].is_literal_form()
            && !matches!(
                self.body[expr],
                Expr::Pipe(_)
                    | Expr::Filter(_)
                    | Expr::Unary { operator: UnaryOperator::Not, .. }
                    | Expr::Binary {
                        operator: BinaryOperator::Compare(Comparison::Equal | Comparison::NotEqual)
                            | BinaryOperator::Is,
                        ..
                    }
            )
    }

    /// As [`Emitter::may_have_flags`], of what [`Emitter::append_results`] appends.
    pub fn may_yield_flags(&self, expr: ExprId) -> bool {
        match &self.body[expr] {
            Expr::For(comprehension) if self.is_inline_loop(expr) => self.may_yield_flags(comprehension.body),
            _ => self.may_have_flags(expr),
        }
    }

    /// `*operand` anywhere but directly in an array literal.
    pub fn spreadable(&mut self, operand: ExprId) -> Register {
        let value = self.value(operand);
        let is_array = self.is(Kinds::ARRAY, value);
        self.choose(is_array, |emitter| emitter.finish_array(value, 0, Array::SPREADABLE), |_| value)
    }

    pub fn list(&mut self, items: &[ExprId]) -> Register {
        let items = self.gather(items.iter().copied().map(Statement::Expr));
        self.operation("finish_content", &[items])
    }

    pub fn content(&mut self, statements: &[Statement]) -> Register {
        let items = self.gather(statements.iter().copied());
        self.operation("finish_content", &[items])
    }

    pub fn element(&mut self, tag: &Name, attributes: &[Entry], content: &[Statement]) -> Register {
        let tag = self.symbol(tag.clone());
        let attributes = if attributes.is_empty() { self.null() } else { self.map(attributes) };
        let children = if content.is_empty() { self.null() } else { self.gather(content.iter().copied()) };
        self.operation("new_element", &[tag, attributes, children])
    }

    pub fn map(&mut self, entries: &[Entry]) -> Register {
        let (mut leading, mut map) = (Vec::new(), None);
        for entry in entries {
            let value = self.value(entry.value());
            match (entry, map) {
                (Entry::Field(name, _), None) => leading.push((name.clone(), value)),
                (Entry::Field(name, _), Some(map)) => self.update(Op::Field(Access::Set, name.clone()), &[map, value]),
                (Entry::Spread(_), _) => {
                    let so_far = map.unwrap_or_else(|| self.new_map(std::mem::take(&mut leading)));
                    map = Some(self.operation("spread_fields", &[so_far, value]));
                }
            }
        }
        map.unwrap_or_else(|| self.new_map(leading))
    }

    /// A repeated name keeps its first position and gets its last value.
    pub fn new_map(&mut self, fields: Vec<(Name, Register)>) -> Register {
        let (mut names, mut values, mut positions) = (Vec::new(), Vec::new(), FxHashMap::default());
        for (name, value) in fields {
            let position = *positions.entry(name.clone()).or_insert(names.len());
            if position == names.len() {
                names.push(name);
                values.push(value);
            }
            values[position] = value;
        }
        self.emit(Op::NewMap(names.into()), &values)
    }
}

/// The names and values of a literal's entries, unless one is a spread.
pub(super) fn listed_fields(entries: &[Entry]) -> Option<Vec<(Name, ExprId)>> {
    let field = |entry: &Entry| match entry {
        Entry::Field(name, value) => Some((name.clone(), *value)),
        Entry::Spread(_) => None,
    };
    entries.iter().map(field).collect()
}
