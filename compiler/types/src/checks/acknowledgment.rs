//! A call that can raise must be engaged at once (S7.5), and `^` must have an error to pass on (S7.6.3).

use lambdac_hir::{Entry, Expr, ExprId, Function, FunctionKind, ItemKind, Statement, TypeExprId};
use rustc_hash::FxHashSet;

use super::{Checker, SEMANTIC_ERROR, UNHANDLED_ERROR, outcomes};
use crate::lattice::Kinds;

impl Checker<'_> {
    pub(super) fn check_acknowledgment(&mut self) {
        let raising: Vec<ExprId> =
            self.body.exprs.iter().map(|(expr, _)| expr).filter(|expr| self.raises(*expr)).collect();
        if raising.is_empty() {
            return;
        }
        let (engaged, enforced) = (self.engaged_exprs(), self.enforced_exprs());
        for call in raising.into_iter().filter(|call| !engaged.contains(call)) {
            let title = format!("the error of {} is not handled", self.callee_name(call));
            let finding = self
                .finding(enforced.contains(&call) || self.calls_standard_library(call), UNHANDLED_ERROR, title, call)
                .with_label("this can raise an error")
                .with_hint("Pass it on with `^`, handle it with `^ { .. }`, or recover with `or`.");
            self.diagnostics.push(finding);
        }
    }

    /// The expressions whose error something receives in view (S7.5.1).
    fn engaged_exprs(&self) -> FxHashSet<ExprId> {
        let body = self.body;
        let mut pending = self.declared_receivers();
        for (id, expr) in body.exprs.iter() {
            match expr {
                Expr::Propagate(operand)
                | Expr::Handle { operand, .. }
                | Expr::Or(operand, _)
                | Expr::Raise(operand) => {
                    pending.push(*operand);
                }
                Expr::Match { scrutinee, arms, .. } if arms.iter().any(|arm| self.names_error(arm.pattern)) => {
                    pending.push(*scrutinee);
                }
                Expr::Assign { target, value } if let Expr::Local(local) = body[*target] => {
                    pending.extend(self.names_error(body[local].declared).then_some(*value));
                }
                // S7.9.3: `print` shows an error, which is to inspect it.
                Expr::Call { arguments, .. } if self.calls_builtin(id, "print") => {
                    pending.extend(arguments.iter().map(|argument| argument.value));
                }
                // It fails only when its task is cancelled, which is no outcome of the call.
                Expr::Call { .. } if self.calls_builtin(id, "sleep") => pending.push(id),
                Expr::Call { callee, arguments } => {
                    let parameters =
                        self.callee_signature(*callee).into_iter().flat_map(|signature| &signature.parameters);
                    for (parameter, argument) in parameters.zip(arguments) {
                        let admits_error = parameter.declared.as_ref().is_some_and(|declared| declared.names_error);
                        pending.extend(admits_error.then_some(argument.value));
                    }
                }
                _ => {}
            }
        }
        let mut engaged = FxHashSet::default();
        while let Some(receiver) = pending.pop() {
            if !engaged.insert(receiver) {
                continue;
            }
            match &body[receiver] {
                // S7.7.3: the error of an argument becomes that of the call.
                Expr::Call { callee, arguments } if !matches!(body[*callee], Expr::Builtin(_)) => {
                    pending.extend(arguments.iter().map(|argument| argument.value));
                }
                _ => pending.extend(outcomes(body, receiver)),
            }
        }
        engaged
    }

    /// The values of the bindings and results whose annotation names `error`.
    fn declared_receivers(&self) -> Vec<ExprId> {
        let body = self.body;
        let discloses = |function: &Function| function.raises.is_some() || self.names_error(function.returns);
        let bound = self.solved.initializers.iter().filter(|(local, _)| self.names_error(body[*local].declared));
        let returned = self.solved.returns.iter().filter_map(|&(function, statement)| match body[statement] {
            Expr::Return(value) if discloses(&body[function]) => value,
            _ => None,
        });
        let results = body.functions.values().filter(|function| match (function.kind, body.kind) {
            (FunctionKind::Initializer, ItemKind::Constant { declared }) => self.names_error(declared),
            _ => discloses(function),
        });
        bound.map(|(_, value)| *value).chain(returned).chain(results.map(|function| function.body)).collect()
    }

    /// Upstream enforces S7.5 only in top-level statements, outside their bindings, loops and element content.
    /// Scripts rely on that.
    fn enforced_exprs(&self) -> FxHashSet<ExprId> {
        let body = self.body;
        let mut pending = Vec::from_iter((body.kind == ItemKind::Statement).then_some(body.root().body));
        let mut enforced = FxHashSet::default();
        while let Some(expr) = pending.pop() {
            enforced.insert(expr);
            match &body[expr] {
                Expr::For(_) | Expr::Object { .. } | Expr::Query { .. } => {}
                Expr::Element { attributes, .. } => pending.extend(attributes.iter().map(Entry::value)),
                Expr::Block(content) | Expr::Content(content) => {
                    pending
                        .extend(content.iter().filter(|part| matches!(part, Statement::Expr(_))).map(Statement::value));
                }
                other => other.for_each_child(|child| pending.push(child)),
            }
        }
        enforced
    }

    /// No script of upstream's calls it, so the rule holds in full. That keeps an assertion from being ignored.
    fn calls_standard_library(&self, call: ExprId) -> bool {
        let Expr::Call { callee, .. } = self.body[call] else { return false };
        matches!(&self.body[callee], Expr::Item(item) if self.annotations.summaries.of(item).is_standard)
    }

    fn names_error(&self, annotation: Option<TypeExprId>) -> bool {
        annotation.is_some_and(|annotation| self.annotations.names_error(annotation))
    }

    pub(super) fn check_propagation(&mut self, expr: ExprId, operand: ExprId) {
        let found = self.type_of(operand);
        // A call fails in place of its callee when an argument is an error or does not fit (S7.7.3).
        let may_be_refused = matches!(&self.body[operand], Expr::Call { arguments, .. }
            if arguments.iter().any(|argument| !matches!(self.body[argument.value], Expr::Literal(_))));
        if !found.possible_kinds().contains(Kinds::ERROR) && !may_be_refused && self.is_evident(operand) {
            let finding = self
                .finding(true, SEMANTIC_ERROR, "`^` on a value that cannot be an error", expr)
                .with_label(format!("this is `{found}`"))
                .with_hint("Remove the `^`.");
            self.diagnostics.push(finding);
        }
    }
}
