//! Prefix and infix operators.

use lambdac_syntax::ast::{self, BinaryOp, HasRange, PrefixOp};

use super::Lowerer;
use super::literals::negated;
use crate::{BinaryOperator, Comparison, Expr, ExprId, Literal, Statement, TypeExpr, UnaryOperator};

impl Lowerer<'_> {
    pub(super) fn prefix(&mut self, prefix: &ast::PrefixExpr) -> ExprId {
        let range = prefix.range();
        let operand = self.required(prefix.operand(), range);
        let operator = match prefix.op() {
            PrefixOp::Spread => return self.add(Expr::Spread(operand), range),
            PrefixOp::Negate => UnaryOperator::Negate,
            PrefixOp::Plus => UnaryOperator::Plus,
            PrefixOp::Not => UnaryOperator::Not,
        };
        if operator == UnaryOperator::Negate
            && matches!(prefix.operand(), Some(ast::Expr::Literal(_)))
            && let Expr::Literal(literal) = &mut self.draft.body.exprs[operand]
            && let Some(negative) = negated(literal)
        {
            *literal = negative;
            self.draft.spans.exprs[operand] = range;
            return operand;
        }
        self.add(Expr::Unary { operator, operand }, range)
    }

    pub(super) fn binary(&mut self, binary: &ast::BinaryExpr) -> ExprId {
        let (op, range) = (binary.op(), binary.range());
        let left = binary.left();
        match op {
            BinaryOp::Pipe => return self.pipe(binary),
            BinaryOp::That => return self.filter(binary),
            _ if is_ordering(op) && left.as_ref().is_some_and(|left| as_ordering(left).is_some()) => {
                return self.comparison_chain(binary);
            }
            _ => {}
        }
        let left = self.required(left, range);
        let right = self.required(binary.right(), range);
        let expr = match operator(op) {
            Some(operator) => Expr::Binary { operator, left, right },
            None if op == BinaryOp::And => Expr::And(left, right),
            None => Expr::Or(left, right),
        };
        self.add(expr, range)
    }

    /// `a < b < c` is `a < b and b < c`, with `b` evaluated once.
    fn comparison_chain(&mut self, last: &ast::BinaryExpr) -> ExprId {
        let range = last.range();
        let mut links: Vec<_> = std::iter::successors(Some(last.clone()), |link| as_ordering(&link.left()?)).collect();
        links.reverse();
        let mut bindings: Vec<Statement> = Vec::new();
        let first = self.required(links[0].left(), range);
        let first_local = self.temporary(first, &mut bindings);
        let mut left = self.local_expr(first_local, self.range_of(first));
        let mut tests = Vec::new();
        for link in &links {
            let mut right = self.required(link.right(), range);
            let (mut next_left, right_range) = (right, self.range_of(right));
            if link != last {
                let shared = self.temporary(right, &mut bindings);
                (right, next_left) = (self.local_expr(shared, right_range), self.local_expr(shared, right_range));
            }
            let operator = operator(link.op()).expect("a comparison is a plain operator");
            let test_range = self.range_of(left).cover(right_range);
            tests.push((std::mem::take(&mut bindings), self.add(Expr::Binary { operator, left, right }, test_range)));
            left = next_left;
        }
        let (_, mut chain) = tests.pop().expect("a chain has links");
        while let Some((bindings, test)) = tests.pop() {
            let both = self.add(Expr::And(test, chain), range);
            chain = self.after(bindings, both, range);
        }
        chain
    }

    pub(super) fn type_test(&mut self, test: &ast::IsExpr) -> ExprId {
        let range = test.range();
        let left = self.required(test.value(), range);
        let pattern = self.tested_type(test.ty(), range);
        if matches!(&self.draft.body[pattern], TypeExpr::Literal(Literal::Float(value)) if value.get().is_nan()) {
            return self.add(Expr::Unary { operator: UnaryOperator::IsNan, operand: left }, range);
        }
        let right = self.add(Expr::Type(pattern), self.draft.spans.types[pattern]);
        self.add(Expr::Binary { operator: BinaryOperator::Is, left, right }, range)
    }
}

fn is_ordering(op: BinaryOp) -> bool {
    matches!(op, BinaryOp::Less | BinaryOp::LessEqual | BinaryOp::Greater | BinaryOp::GreaterEqual)
}

fn as_ordering(expr: &ast::Expr) -> Option<ast::BinaryExpr> {
    match expr {
        ast::Expr::Binary(binary) if is_ordering(binary.op()) => Some(binary.clone()),
        _ => None,
    }
}

/// `None` for the operators that do not always evaluate their right side once.
fn operator(op: BinaryOp) -> Option<BinaryOperator> {
    use BinaryOperator::{Compare, CompareEach};
    Some(match op {
        BinaryOp::Pipe | BinaryOp::That | BinaryOp::Or | BinaryOp::And => return None,
        BinaryOp::In => BinaryOperator::In,
        BinaryOp::At => BinaryOperator::At,
        BinaryOp::Union => BinaryOperator::Union,
        BinaryOp::Intersect => BinaryOperator::Intersect,
        BinaryOp::Exclude => BinaryOperator::Exclude,
        BinaryOp::To => BinaryOperator::Range,
        BinaryOp::Equal => Compare(Comparison::Equal),
        BinaryOp::NotEqual => Compare(Comparison::NotEqual),
        BinaryOp::Less => Compare(Comparison::Less),
        BinaryOp::LessEqual => Compare(Comparison::LessOrEqual),
        BinaryOp::Greater => Compare(Comparison::Greater),
        BinaryOp::GreaterEqual => Compare(Comparison::GreaterOrEqual),
        BinaryOp::EachEqual => CompareEach(Comparison::Equal),
        BinaryOp::EachNotEqual => CompareEach(Comparison::NotEqual),
        BinaryOp::EachLess => CompareEach(Comparison::Less),
        BinaryOp::EachLessEqual => CompareEach(Comparison::LessOrEqual),
        BinaryOp::EachGreater => CompareEach(Comparison::Greater),
        BinaryOp::EachGreaterEqual => CompareEach(Comparison::GreaterOrEqual),
        BinaryOp::Add => BinaryOperator::Add,
        BinaryOp::Subtract => BinaryOperator::Subtract,
        BinaryOp::Concat => BinaryOperator::Concat,
        BinaryOp::Multiply => BinaryOperator::Multiply,
        BinaryOp::Divide => BinaryOperator::Divide,
        BinaryOp::IntegerDivide => BinaryOperator::IntegerDivide,
        BinaryOp::Remainder => BinaryOperator::Remainder,
        BinaryOp::Power => BinaryOperator::Power,
    })
}
