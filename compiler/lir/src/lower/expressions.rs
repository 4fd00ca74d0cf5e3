//! The value of an expression, and the operators.

use lambdac_hir::{self as hir, BinaryOperator, Comparison, Expr, ExprId, Literal, UnaryOperator};
use lambdac_runtime::value::{Kinds, codes};

use super::Summary;
use super::builtins::builtin_value_under;
use super::control::{Destination, Outcomes};
use super::emitter::Emitter;
use super::item::Target;
use super::places::Subscripted;
use crate::{Access, ItemId, Op, Prim, Register};

/// Up to here, a chain of comparisons is faster than a search and not much longer.
const MAX_COMPARED_CHOICES: usize = 8;

const NESTING_KINDS: Kinds = Kinds::ARRAY.or(Kinds::MAP).or(Kinds::OBJECT).or(Kinds::ELEMENT);

impl Emitter<'_> {
    pub fn value(&mut self, expr: ExprId) -> Register {
        match &self.body[expr] {
            Expr::Invalid => self.failure(expr, codes::RUNTIME, "this expression did not compile".into()),
            Expr::Undefined(name) => self.failure(expr, codes::UNDEFINED_NAME, format!("`{name}` is not defined")),
            Expr::Omitted => self.null(),
            Expr::Literal(literal) => self.literal(literal),
            Expr::Local(local) => self.read_local(*local),
            Expr::Item(item) => self.item_value(expr, item),
            Expr::Builtin(name) => self.emit(Op::NewClosure(builtin_value_under(name, self.body.strictness)), &[]),
            Expr::Closure(function) => self.closure(&self.item.local_target(*function)),
            Expr::Type(written) => self.type_value(*written),
            Expr::Path { root, steps } => self.path(expr, root, steps),
            Expr::Array(items) => self.array(items),
            Expr::List(items) => self.list(items),
            Expr::Content(statements) => self.content(statements),
            Expr::Map(entries) => self.map(entries),
            Expr::Element { tag, attributes, content } => self.element(tag, attributes, content),
            Expr::Object { class, fields, .. } => self.object(expr, *class, fields),
            Expr::Spread(operand) => self.spreadable(*operand),
            &Expr::Unary { operator, operand } => self.unary(expr, operator, operand),
            &Expr::Binary { operator, left, right } => self.binary(expr, operator, left, right),
            Expr::Member { base, name } => {
                let base = self.value(*base);
                self.at(expr);
                self.emit(Op::Field(Access::Get, name.clone()), &[base])
            }
            Expr::Index { base, indices } => self.index(expr, *base, indices),
            Expr::Last => self.last_index(),
            Expr::Navigate { base, step } => {
                let base = self.value(*base);
                self.at(expr);
                self.path_step(base, step)
            }
            &Expr::Query { base, pattern, includes_self } => {
                let arguments = [self.value(base), self.type_value(pattern), self.bool(includes_self)];
                self.at(expr);
                self.operation("query", &arguments)
            }
            &Expr::Start { target, arguments } => {
                let arguments: Vec<_> = [target].into_iter().chain(arguments).map(|part| self.value(part)).collect();
                self.at(expr);
                self.call_builtin("start", &arguments)
            }
            Expr::Pipe(_) | Expr::Filter(_) => self.pipe(expr),
            Expr::For(comprehension) => self.comprehension(comprehension),
            &Expr::Propagate(operand) => {
                let value = self.value(operand);
                self.at(expr);
                self.propagate(value);
                value
            }
            Expr::Call { .. }
            | Expr::MethodCall { .. }
            | Expr::And(..)
            | Expr::Or(..)
            | Expr::Block(_)
            | Expr::If { .. }
            | Expr::Match { .. }
            | Expr::Handle { .. }
            | Expr::While { .. }
            | Expr::Assign { .. }
            | Expr::Break
            | Expr::Continue
            | Expr::Return(_)
            | Expr::Raise(_) => {
                let result = self.builder.variable();
                self.deliver(expr, Destination::Assign(result));
                result
            }
        }
    }

    fn failure(&mut self, expr: ExprId, code: i64, message: String) -> Register {
        self.at(expr);
        self.error_value(code, &message)
    }

    pub fn error_value(&mut self, code: i64, message: &str) -> Register {
        let arguments = [self.int(code), self.string(message)];
        self.operation("failure", &arguments)
    }

    fn item_value(&mut self, expr: ExprId, item: &hir::ItemId) -> Register {
        if let Some(target) = self.item.target(expr) {
            return self.closure(&target);
        }
        match &*self.item.summary(item) {
            Summary::Constant { literal: Some(literal), .. } => self.builder.constant(literal.clone()),
            Summary::Type { .. } => self.emit(Op::Once(ItemId::of(item)), &[]),
            _ => self.emit(Op::LoadGlobal(ItemId::of(item)), &[]),
        }
    }

    pub fn closure(&mut self, target: &Target<'_>) -> Register {
        let captures = self.captures(target);
        self.emit(Op::NewClosure(self.item.entry_of(target)), &captures)
    }

    pub fn captures(&mut self, target: &Target<'_>) -> Vec<Register> {
        let capture = |&local| {
            let variable = self.variable(local);
            self.emit(Op::Copy, &[variable])
        };
        target.captures.iter().map(capture).collect()
    }

    fn index(&mut self, expr: ExprId, base: ExprId, indices: &[ExprId]) -> Register {
        let base = self.value(base);
        self.subscripted.push(Subscripted::Value(base));
        let keys: Vec<_> = indices.iter().map(|&index| self.value(index)).collect();
        self.subscripted.pop();
        self.at(expr);
        if let [key] = keys[..] {
            return self.emit(Op::Index(Access::Get), &[base, key]);
        }
        let coordinates = self.emit(Op::NewArray, &keys);
        self.operation("get_index_nd", &[base, coordinates])
    }

    fn unary(&mut self, expr: ExprId, operator: UnaryOperator, operand: ExprId) -> Register {
        let operand = [self.value(operand)];
        self.at(expr);
        match operator {
            UnaryOperator::Negate => self.prim(Prim::Negate, &operand),
            UnaryOperator::Not => self.emit(Op::Not, &operand),
            UnaryOperator::Plus => self.operation("unary_plus", &operand),
            UnaryOperator::IsNan => self.operation("is_nan", &operand),
        }
    }

    fn binary(&mut self, expr: ExprId, operator: BinaryOperator, left: ExprId, right: ExprId) -> Register {
        let row = |name| Op::Builtin(lambdac_runtime::table::operation(name));
        let op = match operator {
            BinaryOperator::Compare(Comparison::Equal) => return self.equal(left, right),
            BinaryOperator::Compare(Comparison::NotEqual) => {
                let operands = [self.value(left), self.value(right)];
                let is_equal = self.prim(Prim::Equal, &operands);
                return self.emit(Op::Not, &[is_equal]);
            }
            BinaryOperator::In if let Some(choices) = self.few_literals(right) => {
                return self.is_one_of(left, &choices);
            }
            BinaryOperator::Concat if let Some(item) = self.only_item(right) => return self.extended(expr, left, item),
            BinaryOperator::Is => return self.is_operator(left, right),
            BinaryOperator::Add => Op::Prim(Prim::Add),
            BinaryOperator::Subtract => Op::Prim(Prim::Subtract),
            BinaryOperator::Multiply => Op::Prim(Prim::Multiply),
            BinaryOperator::Divide => Op::Prim(Prim::Divide),
            BinaryOperator::IntegerDivide => Op::Prim(Prim::IntDivide),
            BinaryOperator::Remainder => Op::Prim(Prim::Remainder),
            BinaryOperator::Power => Op::Prim(Prim::Power),
            BinaryOperator::Concat => {
                let operands = [self.value(left), self.value(right)];
                self.at(expr);
                return self.concatenate([left, right], operands);
            }
            BinaryOperator::Range => Op::Prim(Prim::Range),
            BinaryOperator::Compare(Comparison::Less) => Op::Prim(Prim::Less),
            BinaryOperator::Compare(Comparison::LessOrEqual) => Op::Prim(Prim::LessEqual),
            BinaryOperator::Compare(Comparison::Greater) => Op::Prim(Prim::Greater),
            BinaryOperator::Compare(Comparison::GreaterOrEqual) => Op::Prim(Prim::GreaterEqual),
            BinaryOperator::CompareEach(Comparison::Equal) => row("mask_equal"),
            BinaryOperator::CompareEach(Comparison::NotEqual) => row("mask_not_equal"),
            BinaryOperator::CompareEach(Comparison::Less) => row("mask_less"),
            BinaryOperator::CompareEach(Comparison::LessOrEqual) => row("mask_less_equal"),
            BinaryOperator::CompareEach(Comparison::Greater) => row("mask_greater"),
            BinaryOperator::CompareEach(Comparison::GreaterOrEqual) => row("mask_greater_equal"),
            BinaryOperator::Union => row("union"),
            BinaryOperator::Intersect => row("intersect"),
            BinaryOperator::Exclude => row("exclude"),
            BinaryOperator::In => row("in"),
            BinaryOperator::At => row("at"),
        };
        let operands = [self.value(left), self.value(right)];
        self.at(expr);
        self.emit(op, &operands)
    }

    /// The items of a short array of plain literals.
    fn few_literals(&self, array: ExprId) -> Option<Vec<Literal>> {
        let Expr::Array(items) = &self.body[array] else { return None };
        let literal = |item: &ExprId| match &self.body[*item] {
            Expr::Literal(literal @ (Literal::Int(_) | Literal::String(_) | Literal::Symbol(_))) => {
                Some(literal.clone())
            }
            _ => None,
        };
        (items.len() <= MAX_COMPARED_CHOICES).then(|| items.iter().map(literal).collect())?
    }

    /// `value in [..]` without the array. An error stays one (S7.9.3).
    fn is_one_of(&mut self, value: ExprId, choices: &[Literal]) -> Register {
        let value = self.value(value);
        let compare = |emitter: &mut Self, outcomes: Outcomes| {
            for choice in choices {
                let operands = [value, emitter.literal(choice)];
                let is_equal = emitter.prim(Prim::Equal, &operands);
                emitter.try_first(outcomes, |emitter, outcomes| emitter.decide(is_equal, outcomes));
            }
            emitter.builder.jump(outcomes.if_false);
        };
        let is_error = self.is(Kinds::ERROR, value);
        self.choose(is_error, |_| value, |emitter| emitter.truth_of(compare))
    }

    /// The other side of a comparison with `null`.
    fn compared_with_null(&self, left: ExprId, right: ExprId) -> Option<ExprId> {
        let is_null = |side: ExprId| self.body[side] == Expr::Literal(Literal::Null);
        if is_null(right) { Some(left) } else { is_null(left).then_some(right) }
    }

    /// A comparison with `null` is a test of the kind, along which types narrow. The type `null` also equals it.
    pub fn test_equal(&mut self, left: ExprId, right: ExprId, outcomes: Outcomes) {
        let operands = match self.compared_with_null(left, right) {
            Some(other) => {
                let value = self.value(other);
                self.try_first(outcomes, |emitter, outcomes| emitter.test_kinds(value, Kinds::NULL, outcomes));
                let is_type = self.is(Kinds::TYPE, value);
                self.require(is_type, outcomes.if_false);
                [value, self.null()]
            }
            None => [self.value(left), self.value(right)],
        };
        let is_equal = self.prim(Prim::Equal, &operands);
        self.decide(is_equal, outcomes);
    }

    /// As a value, `==` on containers that nest too deeply is an error (S5.1.3). A condition would take that error for
    /// `false`, so it compares to any depth instead.
    fn equal(&mut self, left: ExprId, right: ExprId) -> Register {
        let operands = [self.value(left), self.value(right)];
        let plain = |emitter: &mut Self| emitter.prim(Prim::Equal, &operands);
        if [left, right].iter().any(|&side| matches!(self.body[side], Expr::Literal(_))) {
            return plain(self);
        }
        let [left_nests, right_nests] = operands.map(|operand| self.is(NESTING_KINDS, operand));
        let limited = |emitter: &mut Self| emitter.operation("equal_containers", &operands);
        self.choose(left_nests, |emitter| emitter.choose(right_nests, limited, plain), plain)
    }
}
