//! The rules for arguments that a call changes: they are variables, and no two overlap (S9.1.3).

use lambdac_syntax::{Code, Diagnostic, TextRange};
use rustc_hash::FxHashSet;

use super::callees::Callees;
use crate::draft::Draft;
use crate::{DeclarationKind, Effect, Expr, ExprId, LocalId, LocalKind, Overlap, Passing, TypeExpr};

pub(super) struct Checker<'a> {
    draft: &'a Draft,
    callees: &'a Callees<'a>,
    diagnostics: &'a mut Vec<Diagnostic>,
    warned_about: FxHashSet<LocalId>,
}

impl<'a> Checker<'a> {
    pub fn new(draft: &'a Draft, callees: &'a Callees<'a>, diagnostics: &'a mut Vec<Diagnostic>) -> Self {
        Checker { draft, callees, diagnostics, warned_about: FxHashSet::default() }
    }

    /// `passings` has an entry for each argument of `call`.
    pub fn check_call(&mut self, call: ExprId, passings: &[Passing]) {
        if passings.iter().all(|passing| *passing < Passing::WriteThrough) {
            return;
        }
        let expr = &self.draft.body[call];
        let arguments: Vec<_> = expr.arguments().map(|argument| argument.value).zip(passings.iter().copied()).collect();
        for (position, &(argument, passing)) in arguments.iter().enumerate() {
            let problem = match (passing, expr) {
                (Passing::Value | Passing::Forwarded, _) => continue,
                (Passing::Var, _) => self.immutable(argument, "a `var` parameter needs a variable"),
                (_, Expr::MethodCall { name, .. })
                    if self.callees.is_procedure_method(name) && self.is_object(argument) =>
                {
                    self.method_in_pure_code(call, name)
                        .or_else(|| self.immutable(argument, &format!("the `pn` method `{name}` needs a variable")))
                }
                (Passing::WriteThrough, _) => self.changed_let(argument),
            };
            self.diagnostics.extend(problem);
            let others = arguments.iter().enumerate().filter(|(other, _)| *other != position);
            let conflict = others
                .map(|(other, given)| (other < position, *given))
                .find_map(|(is_earlier, other)| self.conflict((argument, passing), other, is_earlier));
            self.diagnostics.extend(conflict);
        }
    }

    fn range(&self, expr: ExprId) -> TextRange {
        self.draft.spans.exprs[expr]
    }

    /// Whether `receiver` is plainly an object, and not a map that happens to hold a function.
    fn is_object(&self, receiver: ExprId) -> bool {
        let body = &self.draft.body;
        match &body[receiver] {
            Expr::Object { .. } | Expr::Item(_) => true,
            Expr::Local(local) => {
                let is_object_type = |declared| {
                    matches!(&body[declared], TypeExpr::Item(item)
                        if matches!(self.callees.scope.declaration(item), Some(DeclarationKind::ObjectType(_))))
                };
                self.draft.initializers.get(*local).is_some_and(|value| matches!(body[*value], Expr::Object { .. }))
                    || body[*local].declared.is_some_and(is_object_type)
            }
            _ => false,
        }
    }

    fn method_in_pure_code(&self, call: ExprId, name: &str) -> Option<Diagnostic> {
        (self.draft.body[self.draft.owners[call]].effect == Effect::Fn).then(|| {
            Diagnostic::error(
                Code(224),
                format!("the `pn` method `{name}` can only be called in a `pn`"),
                self.range(call),
            )
            .with_message("It changes its receiver, and nothing changes in a `fn` or at the top level.")
            .with_hint("Call it in a `pn`, on a `var`.")
        })
    }

    fn immutable(&self, argument: ExprId, title: &str) -> Option<Diagnostic> {
        let body = &self.draft.body;
        let error = Diagnostic::error(Code(211), title, self.range(argument)).with_label("the call changes this");
        let Some(root) = super::writable_root(body, argument) else {
            let is_reported = matches!(body[body.path_root(argument)], Expr::Invalid | Expr::Omitted);
            return (!is_reported).then(|| error.with_hint("Put the value in a `var`, and pass that."));
        };
        let local = &body[root];
        let hint = match local.kind {
            LocalKind::Var => return None,
            LocalKind::Parameter if body[local.owner].effect == Effect::Pn => return None,
            LocalKind::Let => format!("Declare `{}` with `var`.", local.name),
            LocalKind::Parameter | LocalKind::Loop | LocalKind::Implicit => {
                "Copy it into a `var`, and pass that.".to_owned()
            }
        };
        Some(error.with_secondary(self.draft.spans.locals[root], "this never changes").with_hint(hint))
    }

    /// S9.1.1 makes a `let` final, but upstream lets a callee write into one, and scripts rely on that.
    fn changed_let(&mut self, argument: ExprId) -> Option<Diagnostic> {
        let root = super::writable_root(&self.draft.body, argument)?;
        let local = &self.draft.body[root];
        if local.kind != LocalKind::Let || self.callees.aliasing || !self.warned_about.insert(root) {
            return None;
        }
        let is_in_procedure = self.draft.body[local.owner].effect == Effect::Pn;
        let repair = if is_in_procedure { "" } else { ", in a `pn`" };
        Some(
            Diagnostic::warning(
                Code(211),
                format!("this call changes `{}`, which is a `let`", local.name),
                self.range(argument),
            )
            .with_label("changed here")
            .with_secondary(self.draft.spans.locals[root], "declared with `let` here")
            .with_hint(format!("Declare `{}` with `var`{repair}.", local.name)),
        )
    }

    /// The problem, if any, in writing through one argument while another reaches the same storage.
    fn conflict(
        &self,
        written: (ExprId, Passing),
        other: (ExprId, Passing),
        is_other_earlier: bool,
    ) -> Option<Diagnostic> {
        let body = &self.draft.body;
        let (place, other_place) = (body.place(written.0)?, body.place(other.0)?);
        let (range, other_range) = (self.range(written.0), self.range(other.0));
        let name = &body[place.root].name;
        let shared = |diagnostic: Diagnostic| diagnostic.with_label("the call changes this");
        if written.1 == Passing::Var && other.1 == Passing::Var {
            return (is_other_earlier && place.root == other_place.root).then(|| {
                shared(Diagnostic::error(Code(211), format!("`{name}` is given for two `var` parameters"), range))
                    .with_secondary(other_range, "and this")
                    .with_message("Each `var` parameter needs a variable of its own.")
                    .with_hint("Pass the whole variable once, or copy one part into another `var`.")
            });
        }
        let overlap = body.overlap(&place, &other_place);
        if self.callees.aliasing || overlap == Overlap::Never {
            return None;
        }
        let hint =
            "Pass the whole variable once and write through it, or compile with `--aliasing` to share containers.";
        if other.1 >= Passing::WriteThrough {
            let diagnostic = match overlap {
                Overlap::Always => {
                    Diagnostic::error(Code(211), format!("this call changes `{name}` through two arguments"), range)
                }
                _ => Diagnostic::warning(
                    Code(233),
                    format!("this call may change `{name}` through two arguments"),
                    range,
                ),
            };
            return is_other_earlier.then(|| {
                (shared(diagnostic).with_secondary(other_range, "and this"))
                    .with_message("Each parameter is changed on its own, so one would undo the other.")
                    .with_hint(hint)
            });
        }
        let other_holds_it = overlap == Overlap::Always && other_place.steps.len() <= place.steps.len();
        // Beside a `var` parameter, upstream takes the same snapshot (S9.1.3).
        (other_holds_it && written.1 != Passing::Var).then(|| {
            shared(Diagnostic::warning(
                Code(233),
                format!("this call changes `{name}` and also gets a copy of it"),
                range,
            ))
            .with_secondary(other_range, "the copy is made here")
            .with_message("Values do not alias, so the callee does not see its own writes in the copy.")
            .with_hint(hint)
        })
    }
}
