//! Values as text: the form in which a script's result is shown, and the form that `string()` and `++` use.
//!
//! Rare kinds print through their payload, so a program links their code only if it can make one.

pub(crate) mod builtins;
pub(crate) mod exact;
mod numeral;
mod tree;

pub use numeral::{write_brief_float, write_float, write_int};
use tree::Layout;

use crate::value::{Array, Item, View};

/// Appends the text form: text without its quotes, a float to six digits, and a container on one line.
#[inline]
pub fn write_text(out: &mut String, value: &Item) {
    match value.view() {
        View::String(text) | View::Symbol(text) => out.push_str(text),
        View::Int(int) => write_int(out, int),
        View::Float(float) => write_brief_float(out, float),
        View::Sized(number) if number.kind().is_float() => write_brief_float(out, number.to_float()),
        View::Payload(payload) => payload.print_text(out),
        _ => write_line_form(out, value),
    }
}

/// Appends what `print` shows. That is the text form, but a fraction that a float holds exactly is not rounded (S4.8.1).
pub(crate) fn write_printed(out: &mut String, value: &Item) {
    match value.as_float() {
        Some(float) if numeral::is_short_fraction(float) => write_float(out, float),
        _ => write_text(out, value),
    }
}

/// The text form.
pub fn text(value: &Item) -> String {
    let mut out = String::new();
    write_text(&mut out, value);
    out
}

/// Appends a value as its literal, on one line.
pub fn write_line_form(out: &mut String, value: &Item) {
    tree::write(out, value, Layout::OneLine);
}

/// Appends a script's result: indented, with a line for each item of content, and a line break at the end.
pub fn write_result(out: &mut String, result: &Item) {
    let mut pending = vec![result.clone()];
    while let Some(value) = pending.pop() {
        match value.as_array().filter(|array| array.flags() & Array::CONTENT != 0) {
            Some(content) if content.is_empty() => out.push('\n'),
            Some(content) => pending.extend(content.iter().rev()),
            None => {
                tree::write(out, &value, Layout::Indented);
                out.push('\n');
            }
        }
    }
}
