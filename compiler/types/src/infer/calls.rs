//! Calls of functions, of builtins and of methods.

use lambdac_hir::{Argument, Expr, ExprId, ItemKind, Name, builtin_row};
use lambdac_runtime::table::Items;

use super::Walk;
use crate::lattice::{Kinds, Type};
use crate::scheme::Operation;
use crate::solve::builtin_result;

impl Walk<'_> {
    pub(super) fn infer_call(&mut self, expr: ExprId, callee: ExprId, arguments: &[Argument]) -> Type {
        let operands = std::iter::once(callee).chain(arguments.iter().map(|argument| argument.value));
        let operands: Vec<Type> = operands.map(|operand| self.infer(operand)).collect();
        self.solve_call(expr, callee, &operands)
    }

    /// S12.3.3: a member of the receiver comes before a builtin of the same name.
    pub(super) fn infer_method_call(
        &mut self,
        expr: ExprId,
        receiver: ExprId,
        name: &Name,
        arguments: &[Argument],
        fallback: Option<ExprId>,
    ) -> Type {
        let receiver = self.infer(receiver);
        let arguments: Vec<Type> = arguments.iter().map(|argument| self.infer(argument.value)).collect();
        match fallback {
            Some(fallback) => {
                let operands: Vec<Type> = [self.infer(fallback), receiver].into_iter().chain(arguments).collect();
                let may_have_members = operands[1].possible_kinds().intersects(Kinds::KEYED);
                if may_have_members { Type::ANY } else { self.solve_call(expr, fallback, &operands) }
            }
            None => {
                let member = self.solve(expr, &Operation::Field(name.clone()), &[receiver]);
                let operands: Vec<Type> = std::iter::once(member).chain(arguments).collect();
                self.solve(expr, &Operation::Call, &operands)
            }
        }
    }

    /// `operands` holds the type of `callee`, then those of the arguments.
    fn solve_call(&mut self, expr: ExprId, callee: ExprId, operands: &[Type]) -> Type {
        let arguments = &operands[1..];
        if let Expr::Builtin(name) = &self.body[callee] {
            return match (builtin_row(name, arguments.len()), arguments) {
                (Some(row), [first, ..]) if row.returns.items == Items::OfFirstArgument => {
                    self.solve(expr, &Operation::Builtin(row), std::slice::from_ref(first))
                }
                (Some(row), _) => builtin_result(row),
                (None, _) => Type::ANY,
            };
        }
        let signature = &self.activation.signature;
        if self.is_current_function(callee)
            && signature.declared_result.is_none()
            && signature.accepts_count(arguments.len())
        {
            return self.solve(expr, &Operation::Recurse, arguments);
        }
        self.solve(expr, &Operation::Call, operands)
    }

    fn is_current_function(&self, callee: ExprId) -> bool {
        let (body, current) = (self.body, self.activation.function);
        match &body[callee] {
            Expr::Closure(function) => *function == current,
            Expr::Item(item) => *item == body.id && current == body.root && body.kind == ItemKind::Function,
            _ => false,
        }
    }
}
