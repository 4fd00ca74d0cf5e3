//! HTTP and HTTPS requests. They block every task until they end or time out.

use std::time::Duration;

use super::input::{self, Content};
use super::target::Target;
use super::text_or_binary;
use crate::errors::wrong_argument;
use crate::formats::encoding;
use crate::formats::options::option;
use crate::{Item, builtins, number, print, process};

const DEFAULT_TIMEOUT: Duration = Duration::from_secs(30);
/// Longer than any wait, and short enough to add to the clock.
const LONGEST_TIMEOUT_SECONDS: f64 = 1e9;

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
            request.headers = headers.iter().map(|(name, value)| (print::text(name), print::text(value))).collect();
        }
        let bytes = |body: &Item| body.as_bytes().map(<[u8]>::to_vec).or_else(|| Some(body.as_str()?.into()));
        request.body = option(fields, "body", "text or a binary, such as format(data, 'json')", bytes)?;
        Ok(request)
    }
}

fn get(url: &Item) -> Result<Item, Item> {
    fetch(url, &Item::NULL)
}

fn fetch_unqualified(url: &Item, options: &Item) -> Result<Item, Item> {
    fetch(url, options)
}

fn fetch(url: &Item, options: &Item) -> Result<Item, Item> {
    let Target::Url(url) = Target::of(url)? else { return Ok(text_or_binary(input::load(url, None)?.bytes)) };
    let response = send(&url, Request::of(options)?)?;
    Ok(match response.charset {
        _ if response.bytes.is_empty() => Item::NULL,
        Some(charset) => encoding::decode(response.bytes, Some(&charset), &url)?.into(),
        None => text_or_binary(response.bytes),
    })
}

pub(crate) fn download(url: &str) -> Result<Content, Item> {
    send(url, Request::of(&Item::NULL)?)
}

#[cfg(not(feature = "http"))]
fn send(url: &str, _: Request) -> Result<Content, Item> {
    process::output::flush();
    let message = format!("cannot fetch {url}: this lambdac was built without its `http` feature");
    Err(Item::error(crate::value::codes::NOT_IMPLEMENTED, message))
}

#[cfg(feature = "http")]
fn send(url: &str, request: Request) -> Result<Content, Item> {
    use crate::value::codes;

    process::output::flush();
    exchange(url, request).map_err(|error| {
        let (code, reason) = match error {
            ureq::Error::StatusCode(status) => (codes::HTTP, format!("the server answered with status {status}")),
            ureq::Error::Timeout(_) => (codes::NETWORK_TIMEOUT, "the request timed out".to_owned()),
            ureq::Error::BadUri(_) | ureq::Error::Http(_) => (codes::INVALID_URL, error.to_string()),
            _ => (codes::NETWORK, error.to_string()),
        };
        Item::error(code, format!("cannot fetch {url}: {reason}"))
    })
}

#[cfg(feature = "http")]
fn exchange(url: &str, request: Request) -> Result<Content, ureq::Error> {
    #[allow(deprecated, reason = "it lacks only post-quantum key exchange, and builds much faster than aws-lc")]
    let cryptography = rustls::crypto::ring::default_provider().into();
    let tls = ureq::tls::TlsConfig::builder().unversioned_rustls_crypto_provider(cryptography).build();
    let mut configuration = ureq::Agent::config_builder().tls_config(tls).timeout_global(Some(request.timeout));
    let uri: ureq::http::Uri = url.parse().map_err(ureq::http::Error::from)?;
    if matches!(uri.host(), Some("localhost" | "127.0.0.1" | "[::1]")) {
        configuration = configuration.proxy(None);
    }
    let agent = configuration.user_agent(concat!("lambdac/", env!("CARGO_PKG_VERSION"))).build().new_agent();
    let head = ureq::http::Request::builder().method(request.method.as_str()).uri(uri);
    let head = request.headers.iter().fold(head, |head, (name, value)| head.header(name, value));
    let mut body = match request.body {
        Some(body) => agent.run(head.body(body)?)?.into_body(),
        None => agent.run(head.body(())?)?.into_body(),
    };
    let (media_type, charset) =
        (body.mime_type().map(str::to_owned), body.charset().map(|name| name.trim_matches('"').to_owned()));
    Ok(Content {
        source: url.to_owned(),
        bytes: body.with_config().limit(u32::MAX.into()).read_to_vec()?,
        media_type,
        charset,
    })
}

#[cfg(test)]
#[cfg(feature = "http")]
mod tests {
    use std::io::{Read, Write};
    use std::net::TcpListener;
    use std::thread::{self, JoinHandle};

    use super::*;
    use crate::value::{Map, codes};

    /// Answers one request on the loopback interface once it ends with `last_bytes`, and returns that request.
    fn serve(last_bytes: &'static str, response: &'static [u8]) -> (Item, JoinHandle<String>) {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let url = format!("http://{}/data", listener.local_addr().unwrap());
        let server = thread::spawn(move || {
            let (mut stream, _) = listener.accept().unwrap();
            let (mut request, mut byte) = (String::new(), [0]);
            while !request.ends_with(last_bytes) && stream.read(&mut byte).is_ok_and(|count| count == 1) {
                request.push(byte[0].into());
            }
            _ = stream.write_all(response);
            request
        });
        (url.into(), server)
    }

    fn code_of(outcome: Result<Item, Item>) -> i64 {
        outcome.unwrap_err().as_error().unwrap().code
    }

    #[test]
    fn input_follows_the_media_type_and_the_charset() {
        let head = b"HTTP/1.1 200 OK\r\nContent-Type: application/json; charset=iso-8859-2\r\nContent-Length: 5\r\n\r\n[\"\xb3\"]";
        let value = input::input(&serve("\r\n\r\n", head).0).unwrap();
        assert_eq!(value.as_array().unwrap().get(0).unwrap().as_str(), Some("ł"));
    }

    #[test]
    fn fetch_sends_its_method_headers_and_body() {
        let (url, server) = serve("ping", b"HTTP/1.1 200 OK\r\nContent-Length: 4\r\n\r\npong");
        let headers = Map::from_iter([("x-token", "t".into())]).into();
        let options = Map::from_iter([("method", "post".into()), ("headers", headers), ("body", "ping".into())]);
        assert_eq!(fetch(&url, &options.into()).unwrap().as_str(), Some("pong"));
        let request = server.join().unwrap();
        assert!(request.starts_with("POST /data ") && request.contains("x-token: t\r\n"), "{request}");
    }

    #[test]
    fn a_failing_status_is_an_error() {
        let (url, _) = serve("\r\n\r\n", b"HTTP/1.1 404 Not Found\r\nContent-Length: 0\r\n\r\n");
        assert_eq!(code_of(get(&url)), codes::HTTP);
    }

    #[test]
    fn a_silent_server_times_out() {
        let (url, _) = serve("never sent", b"");
        assert_eq!(code_of(fetch(&url, &Map::from_iter([("timeout", 0.05.into())]).into())), codes::NETWORK_TIMEOUT);
    }

    #[test]
    fn https_opens_with_a_handshake_and_refuses_a_plain_answer() {
        let (url, server) = serve("\u{16}\u{3}", b"HTTP/1.1 200 OK\r\nContent-Length: 0\r\n\r\n");
        assert_eq!(code_of(get(&url.as_str().unwrap().replace("http", "https").into())), codes::NETWORK);
        assert_eq!(server.join().unwrap(), "\u{16}\u{3}");
    }
}
