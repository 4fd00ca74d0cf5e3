//! Text that keeps every digit of a float (S4.8.1), as a strict module makes it.
//!
//! Such a module turns a float into its numeral first, and then does what any other module does.

use super::builtins::numeral;
use crate::value::{Array, Kind, Kinds, View};
use crate::{Item, builtins};

builtins! {
    /// Every digit of a float or a sized number.
    op "exact_numeral" = exact_numeral(number) -> STRING;
    /// The numeral of a float or a sized number, if `++` joins it with `other` as text. Else the number itself.
    op "exact_operand" = exact_operand(number, other) -> ANY;
    /// The numeral of a float, and any other value as it is.
    op "exact_argument" = exact_argument(value) -> ANY;
    /// The arguments of `print` with a numeral for each float, or the first error among them.
    op "exact_arguments" = exact_arguments(values) -> ARRAY | ERROR;
}

/// With one of these, `++` makes a string of a number.
const JOINED_AS_STRING: Kinds = Kinds::STRING.or(Kinds::BOOL).or(Kinds::NUMBER).or(Kinds::DATETIME).or(Kinds::BINARY);

/// The text form, with every digit of a float.
pub(crate) fn text(value: &Item) -> String {
    super::text(&exact_argument(value))
}

fn exact_numeral(number: &Item) -> String {
    numeral(number).expect("the lowering has tested that this is a number")
}

fn exact_operand(number: &Item, other: &Item) -> Item {
    match other.kind() {
        Kind::Symbol => Item::symbol(&exact_numeral(number)),
        _ if JOINED_AS_STRING.holds(other) => exact_numeral(number).into(),
        _ => number.clone(),
    }
}

fn exact_argument(value: &Item) -> Item {
    match value.view() {
        View::Float(_) | View::Sized(_) => exact_numeral(value).into(),
        _ => value.clone(),
    }
}

fn exact_arguments(values: &Item) -> Result<Array, Item> {
    let values = values.as_array().into_iter().flat_map(|values| values.iter());
    values.map(|value| if value.is_error() { Err(value) } else { Ok(exact_argument(&value)) }).collect()
}
