//! In a strict module an unknown option is an error, and a format keeps every digit of a float.

use lambdac_hir::Strictness;
use lambdac_runtime::formats::options::Verb;
use lambdac_runtime::table;

use crate::{Builder, Constant, Op, Register};

/// Replaces the options among the `arguments` of a builtin, if it has any, with those that a strict module passes.
/// `output` gets options even if it was given none.
pub(super) fn adapt_options(
    builder: &mut Builder,
    builtin: &str,
    arguments: &mut Vec<Register>,
    strictness: Strictness,
) {
    let Some(verb) = Verb::of_builtin(builtin).filter(|_| strictness.is_strict()) else { return };
    let position = verb.options_position();
    if verb == Verb::Output && arguments.len() == position {
        arguments.push(builder.constant(Constant::Null));
    }
    if let Some(options) = arguments.get_mut(position) {
        let name = builder.constant(Constant::Symbol(builtin.into()));
        *options = builder.emit(Op::Builtin(table::operation("strict_options")), &[name, *options]);
    }
}
