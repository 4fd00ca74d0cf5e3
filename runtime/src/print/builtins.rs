//! The conversions to text.

use super::{text, write_line_form};
use crate::errors::wrong_argument;
use crate::number::Number;
use crate::value::{Kind, Str};
use crate::{Item, builtins};

builtins! {
    /// The text of a value. A float keeps six significant digits, and a container is written on one line.
    fn "string" = string(value) -> STRING;
    /// The symbol with the text of a string or a number. Empty text and other values give `null`.
    fn "symbol" = symbol(value) -> SYMBOL | NULL;
    /// The symbol with that name in a namespace.
    fn "symbol" = qualified_symbol(name, namespace) -> SYMBOL | NULL | ERROR;
}

fn string(value: &Item) -> Item {
    match (value.as_int(), value.as_string()) {
        (Some(int), _) => Str::of_int(int).into(),
        (_, Some(_)) => value.clone(),
        (None, None) => text(value).into(),
    }
}

fn symbol(value: &Item) -> Item {
    match value.as_str() {
        Some(_) if value.as_symbol().is_some() => value.clone(),
        Some(text) => Item::symbol(text),
        None => numeral(value).map(|numeral| Item::symbol(&numeral)).into(),
    }
}

/// A symbol is its text, so the namespace is only checked.
fn qualified_symbol(name: &Item, namespace: &Item) -> Item {
    match name.as_text() {
        None => wrong_argument("symbol", "a name that is text", name),
        Some(_) if namespace.as_text().is_none() && namespace.kind() != Kind::Path => {
            wrong_argument("symbol", "a namespace that is text or a path", namespace)
        }
        Some(_) => symbol(name),
    }
}

/// Every digit of a real number.
pub(crate) fn numeral(value: &Item) -> Option<String> {
    let mut out = String::new();
    Number::of(value).map(|_| write_line_form(&mut out, value))?;
    Some(out)
}
