//! HTTP and HTTPS requests. They block every task until they end or time out.

#[cfg(feature = "http")]
mod body;
#[cfg(feature = "http")]
mod client;
#[cfg(feature = "http")]
mod proxy;
#[cfg(test)]
#[cfg(feature = "http")]
mod tests;
#[cfg(feature = "http")]
mod url;

use std::time::Duration;

use super::input::{self, Content};
use super::target::Target;
use super::text_or_binary;
use crate::errors::wrong_argument;
use crate::formats::encoding;
use crate::formats::options::{Verb, option};
use crate::{Item, builtins, number, print, process};

const DEFAULT_TIMEOUT: Duration = Duration::from_secs(30);
/// Longer than any wait, and short enough to add to the clock.
const LONGEST_TIMEOUT_SECONDS: f64 = 1e9;
/// The last words of the media types that are text but not under `text/`, as in `application/ld+json`.
const TEXTUAL_SYNTAXES: &[&str] =
    &["csv", "ecmascript", "javascript", "json", "jsonl", "ndjson", "sql", "toml", "urlencoded", "xml", "yaml"];

builtins! {
    /// The body of the response to a GET request, or `null` if it is empty. A status of 400 or more is an error.
    pn "io.fetch" = get(url) -> STRING | BINARY | NULL | ERROR, Raises;
    /// Like `io.fetch(url)`, with `method`, `headers`, `body` and a `timeout` in seconds.
    pn "io.fetch" = fetch(url, options) -> STRING | BINARY | NULL | ERROR, Raises;
    /// The same as `io.fetch(url, options)`.
    pn "fetch" = fetch_unqualified(url, options) -> STRING | BINARY | NULL | ERROR, Raises;
}

struct Request {
    method: String,
    /// Their names are in lower case.
    headers: Vec<(String, String)>,
    body: Option<Vec<u8>>,
    timeout: Duration,
}

impl Request {
    fn of(options: &Item) -> Result<Request, Item> {
        let mut request =
            Request { method: "GET".to_owned(), headers: Vec::new(), body: None, timeout: DEFAULT_TIMEOUT };
        if options.is_null() {
            return Ok(request);
        }
        let fields = options.as_map().ok_or_else(|| wrong_argument("io.fetch", "a map of options", options))?;
        let seconds = |value| number::to_float(value).filter(|&seconds| seconds > 0.0);
        if let Some(seconds) = option(fields, "timeout", "a positive number of seconds", seconds)? {
            request.timeout = Duration::from_secs_f64(seconds.min(LONGEST_TIMEOUT_SECONDS));
        }
        if let Some(method) = option(fields, "method", "text", Item::as_str)? {
            request.method = method.to_ascii_uppercase();
        }
        if let Some(headers) = option(fields, "headers", "a map", Item::as_map)? {
            request.headers = headers
                .iter()
                .map(|(name, value)| (print::text(name).to_ascii_lowercase(), print::exact::text(value)))
                .collect();
        }
        let bytes = |body: &Item| body.as_bytes().map(<[u8]>::to_vec).or_else(|| Some(body.as_str()?.into()));
        request.body = option(fields, "body", "text or a binary, such as format(data, 'json')", bytes)?;
        Ok(request)
    }

    #[cfg(feature = "http")]
    fn has_header(&self, name: &str) -> bool {
        self.headers.iter().any(|(given, _)| given == name)
    }
}

fn get(url: &Item) -> Result<Item, Item> {
    fetch(url, &Item::NULL)
}

fn fetch_unqualified(url: &Item, options: &Item) -> Result<Item, Item> {
    fetch(url, options)
}

fn fetch(url: &Item, options: &Item) -> Result<Item, Item> {
    if let Some(fields) = options.as_map() {
        Verb::Fetch.check_options(fields)?;
    }
    let Target::Url(url) = Target::of(url)? else { return Ok(text_or_binary(input::load(url, None)?.bytes)) };
    let response = send(&url, Request::of(options)?)?;
    Ok(match response.charset {
        _ if response.bytes.is_empty() => Item::NULL,
        Some(charset) if response.media_type.as_deref().is_some_and(is_textual) => {
            encoding::decode(response.bytes, Some(&charset), &response.source)?.into()
        }
        _ => text_or_binary(response.bytes),
    })
}

/// Whether a charset means anything for this media type.
fn is_textual(media_type: &str) -> bool {
    let syntax = media_type.rsplit(['/', '+', '-']).next().unwrap_or_default();
    media_type.starts_with("text/") || TEXTUAL_SYNTAXES.contains(&syntax)
}

pub(crate) fn download(url: &str) -> Result<Content, Item> {
    send(url, Request::of(&Item::NULL)?)
}

#[cfg(not(feature = "http"))]
fn send(url: &str, _: Request) -> Result<Content, Item> {
    process::output::flush();
    let url = super::target::without_credentials(url);
    let message = format!("cannot fetch {url}: this lambdac was built without its `http` feature");
    Err(Item::error(crate::value::codes::NOT_IMPLEMENTED, message))
}

#[cfg(feature = "http")]
fn send(url: &str, request: Request) -> Result<Content, Item> {
    process::output::flush();
    let environment =
        |name: &str| Some(std::env::var_os(name)?.to_string_lossy().into_owned()).filter(|value| !value.is_empty());
    client::send(url, request, &environment)
}
