//! What a string, a symbol or a path points at. Resolving one does no I/O (S2.4.4).

use std::ffi::OsString;
use std::os::unix::ffi::OsStringExt;
use std::path::PathBuf;

use crate::Item;
use crate::errors::wrong_argument;
use crate::paths::Path;
use crate::value::codes;

/// A parameter of a query that has one of these in its name is taken for a credential.
const SECRET_WORDS: &[&str] = &["auth", "credential", "key", "pass", "pwd", "secret", "sig", "token"];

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
            Some(("file", name)) => {
                let bytes = percent_decode(name.strip_prefix("localhost").unwrap_or(name));
                Ok(Target::File(OsString::from_vec(bytes).into()))
            }
            Some((scheme, _)) => {
                let url = without_credentials(text);
                Err(Item::error(codes::INVALID_URL, format!("{url}: `{scheme}` URLs are not offered")))
            }
        }
    }

    pub(crate) fn file(target: &Item) -> Result<PathBuf, Item> {
        match Target::of(target)? {
            Target::File(file) => Ok(file),
            Target::Url(url) => Err(not_a_local_file(&url)),
        }
    }

    pub(crate) fn is_plain_file_name(text: &str) -> bool {
        scheme_of(text).is_none()
    }
}

pub(super) fn not_a_local_file(url: &str) -> Item {
    Item::error(codes::INVALID_URL, format!("{} is not a local file", without_credentials(url)))
}

/// A URL as a message may show it: without `user:password@`, and with `***` for the secrets in its query.
pub(super) fn without_credentials(url: &str) -> String {
    let Some((scheme, rest)) = scheme_of(url) else { return url.to_owned() };
    let authority = rest.split(['/', '?', '#']).next().unwrap_or_default();
    // What is no port after a colon is the start of a password with an unescaped `/`, `?` or `#`.
    let after_host = authority.rsplit(['@', ']']).next().and_then(|address| address.split_once(':'));
    let is_cut_short = after_host.is_some_and(|(_, port)| port.parse::<u16>().is_err());
    let host_start = if is_cut_short { rest } else { authority }.rfind('@').map_or(0, |at| at + 1);
    let Some((place, query)) = rest[host_start..].split_once('?') else {
        return format!("{scheme}://{}", &rest[host_start..]);
    };
    let is_secret = |name: &str| SECRET_WORDS.iter().any(|word| name.to_ascii_lowercase().contains(word));
    let masked = |parameter: &str| match parameter.split_once('=') {
        Some((name, _)) if is_secret(name) => format!("{name}=***"),
        _ => parameter.to_owned(),
    };
    format!("{scheme}://{place}?{}", query.split('&').map(masked).collect::<Vec<_>>().join("&"))
}

fn scheme_of(text: &str) -> Option<(&str, &str)> {
    text.split_once("://").filter(|(scheme, _)| scheme.bytes().all(|byte| byte.is_ascii_alphanumeric()))
}

pub(super) fn percent_decode(text: &str) -> Vec<u8> {
    let mut pieces = text.split('%');
    let mut bytes = pieces.next().unwrap_or_default().as_bytes().to_vec();
    for piece in pieces {
        match piece.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte) => bytes.extend([byte].iter().chain(&piece.as_bytes()[2..])),
            None => bytes.extend(b"%".iter().chain(piece.as_bytes())),
        }
    }
    bytes
}
