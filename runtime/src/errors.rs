//! Builtins that make, read and pass on errors (S7.4.4).

use std::mem::ManuallyDrop;

use crate::types::{Type, type_name};
use crate::value::{ErrorValue, View, codes};
use crate::{Item, builtins, print, process};

builtins! {
    /// An error that the compiler foresaw, such as the value of a name that nothing defines.
    op "failure" = failure(code, message) -> ERROR;
    /// An error with this message. A map gives its `code`, `message` and `source`, and any fields of your own.
    fn "error" = error(message) -> ERROR;
    /// An error with this message that wraps the error `source`.
    fn "error" = error_with_source(message, source) -> ERROR, SeesErrors;
    /// Adds the current site to an error's trace. Any other value is left alone.
    op "trace" = trace(value) -> NULL, Effectful;
}

const DEFAULT_MESSAGE: &str = "Error";

fn error(message: &Item) -> Item {
    Item::wrap(described_by(message))
}

fn error_with_source(message: &Item, source: &Item) -> Item {
    let mut error = described_by(message);
    error.source = source.clone();
    Item::wrap(error)
}

fn described_by(description: &Item) -> ErrorValue {
    let Some(fields) = description.as_map() else {
        return ErrorValue::new(codes::USER, message_text(description));
    };
    let field = |name| fields.get_str(name).cloned().unwrap_or_default();
    let mut error = ErrorValue::new(field("code").as_int().unwrap_or(codes::USER), message_text(&field("message")));
    error.source = field("source");
    error.fields = description.clone();
    error
}

fn message_text(message: &Item) -> String {
    match message.view() {
        View::Null => DEFAULT_MESSAGE.to_owned(),
        View::Error(error) => error.message.clone(),
        _ => print::text(message),
    }
}

fn failure(code: &Item, message: &Item) -> Item {
    Item::error(code.as_int().unwrap_or(codes::RUNTIME), message.as_str().unwrap_or_default())
}

fn trace(value: &Item) {
    if let Some(error) = value.as_error() {
        error.trace();
    }
}

/// Native code hands over the result of the call at `site`, if that can be an error.
#[unsafe(no_mangle)]
extern "C" fn lambda_trace_call(result: ManuallyDrop<Item>, site: u64) {
    if let Some(error) = result.as_error() {
        error.trace_at(site);
    }
}

/// `None` for a name that is no field of the error, which then passes through the read (S7.9.3).
pub(crate) fn member(error: &ErrorValue, name: &str) -> Option<Item> {
    let origin = || process::locate(error.origin());
    match name {
        "code" => Some(Item::int(error.code)),
        "message" => Some(Item::string(&error.message)),
        "source" => Some(error.source.clone()),
        "file" => Some(origin().map(|origin| origin.file).into()),
        "line" => Some(origin().map(|origin| i64::from(origin.line)).into()),
        "column" => Some(origin().map(|origin| i64::from(origin.column)).into()),
        _ => error.fields.as_map()?.get_str(name).cloned(),
    }
}

/// The error of a builtin that was given something it does not take (S7.10.2). An error stays itself (S7.9.3).
#[cold]
pub(crate) fn wrong_argument(builtin: &str, expected: &str, found: &Item) -> Item {
    if found.is_error() {
        return found.clone();
    }
    Item::error(codes::TYPE_MISMATCH, format!("`{builtin}` expects {expected}, but got {}", summary(found)))
}

/// A value in a few words, for a message.
pub(crate) fn summary(value: &Item) -> String {
    const SHOWN_CHARACTERS: usize = 60;
    let name = type_name(value);
    match value.view() {
        View::String(text) | View::Symbol(text) => {
            let quote = if text.is_symbol() { '\'' } else { '"' };
            let shown = &text[..text.byte_offset(SHOWN_CHARACTERS)];
            let ellipsis = if shown.len() < text.len() { "..." } else { "" };
            format!("{name} {quote}{shown}{ellipsis}{quote}")
        }
        View::Bool(_) | View::Int(_) | View::Float(_) | View::Sized(_) | View::Int64(_) | View::UInt64(_) => {
            format!("{name} {}", print::text(value))
        }
        _ => value.payload::<Type>().map_or_else(|| name.to_owned(), |described| format!("the type `{described}`")),
    }
}
