//! The world outside a program: files, folders, commands and HTTP.

pub(crate) mod command;
pub(crate) mod files;
pub(crate) mod http;
pub(crate) mod input;
pub(crate) mod output;
pub(crate) mod target;

use std::io::ErrorKind;
use std::path::Path;

use crate::Item;
use crate::value::codes;

/// The error value for a failed `action`, such as "read", on `file`.
pub(crate) fn failure(action: &str, file: &Path, error: &std::io::Error) -> Item {
    let code = match (error.kind(), action) {
        (ErrorKind::NotFound, _) => codes::FILE_NOT_FOUND,
        (ErrorKind::PermissionDenied, _) => codes::ACCESS_DENIED,
        (_, "read") => codes::FILE_READ,
        (_, "write") => codes::FILE_WRITE,
        _ => codes::IO,
    };
    let reason = error.to_string();
    let reason = reason.split(" (os error").next().unwrap_or_default();
    Item::error(code, format!("cannot {action} {}: {reason}", file.display()))
}

/// Bytes as they are: a string if they are UTF-8, and else a binary.
fn text_or_binary(bytes: Vec<u8>) -> Item {
    String::from_utf8(bytes).map_or_else(|error| Item::binary(error.into_bytes()), Item::from)
}
