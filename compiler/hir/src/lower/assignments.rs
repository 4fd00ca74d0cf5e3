//! Assignment, and what it may change (S12.2).

use lambdac_syntax::ast::{self, HasRange};
use lambdac_syntax::{Code, Diagnostic, TextRange};

use super::Lowerer;
use crate::{Effect, Expr, ExprId, ItemId, LocalId, LocalKind, Statement};

impl Lowerer<'_> {
    pub(super) fn assignment(&mut self, assignment: &ast::AssignStmt) -> ExprId {
        let range = assignment.range();
        if !self.require_procedure("assignment", range) {
            return self.add(Expr::Invalid, range);
        }
        let value = self.required(assignment.value(), range);
        let reported = self.diagnostics.len();
        let target = self.required(assignment.target(), range);
        let root = self.draft.body.path_root(target);
        let is_whole = root == target;
        let at = self.range_of(target);
        let problem = match self.draft.body[root].clone() {
            Expr::Invalid => return self.add(Expr::Invalid, range),
            Expr::Local(local) => self.immutable_local(local, is_whole, at),
            Expr::Item(item) => Some(self.immutable_item(&item, is_whole, at)),
            Expr::Undefined(name) => {
                self.diagnostics.truncate(reported);
                let error = Diagnostic::error(Code(202), format!("unknown variable `{name}`"), self.range_of(root));
                Some(error.with_message("Assignment does not declare a variable.").with_hint(
                    match self.suggestion(&name) {
                        Some(near) => format!("Did you mean `{near}`?"),
                        None => format!("Declare it first: `var {name} = ...`."),
                    },
                ))
            }
            _ if is_whole => Some(not_assignable(at)),
            _ => return self.assignment_to_temporary(root, target, value, range),
        };
        match problem {
            Some(problem) => self.invalid(problem),
            None => self.add(Expr::Assign { target, value }, range),
        }
    }

    /// `f().x = 1` becomes `{ let t = f(); t.x = 1 }`, which is a lost write unless containers alias.
    fn assignment_to_temporary(&mut self, root: ExprId, target: ExprId, value: ExprId, range: TextRange) -> ExprId {
        let root_range = self.range_of(root);
        let local = self.implicit_local("value", root_range);
        let computed = std::mem::replace(&mut self.draft.body.exprs[root], Expr::Local(local));
        let computed = self.add(computed, root_range);
        let assignment = self.add(Expr::Assign { target, value }, range);
        self.after(vec![Statement::Let { local, value: computed }], assignment, range)
    }

    fn immutable_local(&self, id: LocalId, is_whole: bool, range: TextRange) -> Option<Diagnostic> {
        let local = &self.draft.body[id];
        let name = &local.name;
        let (label, message, hint) = match local.kind {
            LocalKind::Parameter if is_whole && name == "~" => return Some(not_assignable(range)),
            LocalKind::Implicit if is_whole => return Some(not_assignable(range)),
            LocalKind::Var | LocalKind::Implicit => return None,
            LocalKind::Parameter if self.draft.body[local.owner].effect == Effect::Pn => return None,
            LocalKind::Parameter => (
                "a parameter of a `fn`",
                "The parameters of a `fn` never change.",
                format!("Copy it into a `var`, as in `var own_{name} = {name}`."),
            ),
            LocalKind::Let => (
                "declared with `let` here",
                "Nothing that a `let` holds ever changes.",
                format!("Declare `{name}` with `var`."),
            ),
            LocalKind::Loop => (
                "bound by this loop",
                "A loop variable is a copy of the item, and never changes.",
                "Loop over the positions and write through the collection, as in `items[i].x = 1`.".to_owned(),
            ),
        };
        let error = immutable(name, is_whole, range).with_secondary(self.draft.spans.locals[id], label);
        Some(error.with_message(message).with_hint(hint))
    }

    fn immutable_item(&self, item: &ItemId, is_whole: bool, range: TextRange) -> Diagnostic {
        let error = immutable(&item.name, is_whole, range)
            .with_message("Nothing at the top level of a module ever changes.")
            .with_hint("Keep the value in a `var` of `pn main()`, and pass it to the procedures that change it.");
        match self.scope.own.get(&item.name).filter(|_| item.module == self.scope.id) {
            Some(own) => error.with_secondary(own.range, "defined at the top level here"),
            None => error,
        }
    }
}

fn immutable(name: &str, is_whole: bool, range: TextRange) -> Diagnostic {
    let title = if is_whole { format!("cannot assign to `{name}`") } else { format!("cannot change `{name}`") };
    Diagnostic::error(Code(211), title, range).with_label("written here")
}

fn not_assignable(range: TextRange) -> Diagnostic {
    Diagnostic::error(Code(210), "cannot assign to this", range)
        .with_message("The left side of `=` is a variable, or a field or an item of one.")
        .with_hint("To compare two values, use `==`.")
}
