//! The options of `input`, `parse`, `format`, `output` and `fetch`, as far as a literal shows them.

use lambdac_runtime::formats::options::Verb;
use lambdac_syntax::{Code, Diagnostic};

use super::Lowerer;
use super::calls::Given;
use crate::{Entry, Expr};

impl Lowerer<'_> {
    /// Reports each field of a map literal that is no option of the builtin. The runtime checks any other options.
    pub(super) fn check_options(&mut self, builtin: &str, given: &[Given]) {
        let Some(verb) = Verb::of_builtin(builtin) else { return };
        let Some(options) = given.get(verb.options_position()) else { return };
        let Expr::Map(entries) = self.draft.body[options.value].clone() else { return };
        for entry in entries {
            let Entry::Field(name, value) = entry else { continue };
            let Some(objection) = verb.objection_to(&name) else { continue };
            let range = self.range_of(value);
            self.report(if self.scope.strictness.is_strict() {
                Diagnostic::error(Code(205), objection, range)
            } else {
                Diagnostic::warning(Code(205), objection, range).with_label("this is ignored")
            });
        }
    }
}
