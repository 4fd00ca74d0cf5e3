//! What a string, a symbol or a path points at. Resolving one does no I/O (S2.4.4).

use std::ffi::OsString;
use std::os::unix::ffi::OsStringExt;
use std::path::PathBuf;

use crate::Item;
use crate::errors::wrong_argument;
use crate::paths::Path;
use crate::value::codes;

pub(crate) enum Target {
    File(PathBuf),
    Url(String),
}

impl Target {
    pub(crate) fn of(target: &Item) -> Result<Target, Item> {
        if let Some(path) = target.payload::<Path>() {
            return path.target();
        }
        let text = target.as_str().ok_or_else(|| wrong_argument("io", "text or a path for a file or a URL", target))?;
        match scheme_of(text) {
            None => Ok(Target::File(text.into())),
            Some(("http" | "https", _)) => Ok(Target::Url(text.to_owned())),
            Some(("file", name)) => Ok(Target::File(percent_decode(name.strip_prefix("localhost").unwrap_or(name)))),
            Some((scheme, _)) => {
                Err(Item::error(codes::INVALID_URL, format!("{text}: `{scheme}` URLs are not offered")))
            }
        }
    }

    pub(crate) fn file(target: &Item) -> Result<PathBuf, Item> {
        match Target::of(target)? {
            Target::File(file) => Ok(file),
            Target::Url(url) => Err(Item::error(codes::INVALID_URL, format!("{url} is not a local file"))),
        }
    }

    pub(crate) fn is_plain_file_name(text: &str) -> bool {
        scheme_of(text).is_none()
    }
}

fn scheme_of(text: &str) -> Option<(&str, &str)> {
    text.split_once("://").filter(|(scheme, _)| scheme.bytes().all(|byte| byte.is_ascii_alphanumeric()))
}

fn percent_decode(text: &str) -> PathBuf {
    let mut pieces = text.split('%');
    let mut bytes = pieces.next().unwrap_or_default().as_bytes().to_vec();
    for piece in pieces {
        match piece.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte) => bytes.extend([byte].iter().chain(&piece.as_bytes()[2..])),
            None => bytes.extend(b"%".iter().chain(piece.as_bytes())),
        }
    }
    OsString::from_vec(bytes).into()
}
