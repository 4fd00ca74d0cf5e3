//! Requests to servers that each test starts on the loopback interface.

use std::io::{BufRead, BufReader, ErrorKind, Read, Write};
use std::net::TcpListener;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, channel};
use std::thread;

use flate2::Compression;
use flate2::write::{GzEncoder, ZlibEncoder};
use rustls::pki_types::pem::PemObject;
use rustls::pki_types::{CertificateDer, PrivateKeyDer};

use super::{Request, client, fetch, get};
use crate::Item;
use crate::io::input;
use crate::value::{Map, codes};

/// A self-signed certificate for 127.0.0.1, with its key.
const IDENTITY: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/src/io/http/loopback.pem");

struct Server {
    address: String,
    requests: Receiver<String>,
}

impl Server {
    /// Gives each connection the next of the `responses`.
    fn answering(responses: Vec<Vec<u8>>) -> Server {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let address = listener.local_addr().unwrap().to_string();
        let (sender, requests) = channel();
        thread::spawn(move || {
            for response in responses {
                let mut stream = listener.accept().unwrap().0;
                let mut request = read_request(&mut stream);
                if request.starts_with("CONNECT") {
                    stream.write_all(b"HTTP/1.1 200 OK\r\n\r\n").unwrap();
                    request += &read_request(&mut stream);
                }
                _ = sender.send(request);
                _ = stream.write_all(&response);
            }
        });
        Server { address, requests }
    }

    fn url(&self) -> Item {
        format!("http://{}/data", self.address).into()
    }

    /// The requests so far.
    fn seen(&self) -> Vec<String> {
        self.requests.try_iter().collect()
    }
}

fn read_request(stream: impl Read) -> String {
    let (mut reader, mut request) = (BufReader::new(stream), String::new());
    while !request.ends_with("\r\n\r\n") && reader.read_line(&mut request).is_ok_and(|count| count > 0) {}
    let length = request.lines().find_map(|line| line.strip_prefix("content-length: ")?.parse().ok());
    _ = reader.take(length.unwrap_or(0)).read_to_string(&mut request);
    request
}

fn response(status: u16, headers: &str, body: &[u8]) -> Vec<u8> {
    let line_end = if headers.is_empty() { "" } else { "\r\n" };
    let head = format!("HTTP/1.1 {status} X\r\n{headers}{line_end}Content-Length: {}\r\n\r\n", body.len());
    [head.as_bytes(), body].concat()
}

fn done() -> Vec<u8> {
    response(200, "", b"done")
}

fn redirect(status: u16, location: &str) -> Vec<u8> {
    response(status, &format!("Location: {location}"), b"moved")
}

fn serving(headers: &str, body: &[u8]) -> Item {
    Server::answering(vec![response(200, headers, body)]).url()
}

/// Answers one request over TLS, as `IDENTITY`.
fn serving_securely() -> String {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let url = format!("https://{}/data", listener.local_addr().unwrap());
    let chain = vec![CertificateDer::from_pem_file(IDENTITY).unwrap()];
    let server = rustls::ServerConfig::builder_with_provider(client::cryptography());
    let server = server.with_safe_default_protocol_versions().unwrap().with_no_client_auth();
    let server = server.with_single_cert(chain, PrivateKeyDer::from_pem_file(IDENTITY).unwrap()).unwrap();
    let connection = rustls::ServerConnection::new(Arc::new(server)).unwrap();
    thread::spawn(move || {
        let mut stream = rustls::StreamOwned::new(connection, listener.accept().unwrap().0);
        read_request(&mut stream);
        _ = stream.write_all(&done()).and_then(|()| stream.flush());
    });
    url
}

fn options(method: &str, headers: &[(&str, &str)], body: Option<&str>) -> Item {
    let headers: Map = headers.iter().map(|&(name, value)| (name, value.into())).collect();
    Map::from_iter([("method", method.into()), ("headers", headers.into()), ("body", body.into())]).into()
}

/// A GET request in an environment that has only this variable.
fn get_with(url: &str, variable: &str, value: &str) -> Result<Item, Item> {
    let content = client::send(url, Request::of(&Item::NULL)?, &|name| (name == variable).then(|| value.to_owned()))?;
    Ok(String::from_utf8(content.bytes).unwrap().into())
}

fn code_of(outcome: Result<Item, Item>) -> i64 {
    outcome.unwrap_err().as_error().unwrap().code
}

fn message_of(outcome: Result<Item, Item>) -> String {
    outcome.unwrap_err().as_error().unwrap().message.to_string()
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn input_follows_the_media_type_and_the_charset() {
    let value = input::input(&serving("Content-Type: Application/JSON; charset=iso-8859-2", b"[\"\xb3\"]")).unwrap();
    assert_eq!(value.as_array().unwrap().get(0).unwrap().as_str(), Some("ł"));
}

#[test]
fn fetch_sends_its_method_headers_and_body() {
    let server = Server::answering(vec![done(), done()]);
    assert_eq!(
        fetch(&server.url(), &options("post", &[("X-Token", "t")], Some("ping"))).unwrap().as_str(),
        Some("done")
    );
    fetch(&server.url(), &options("POST", &[], None)).unwrap();
    let [full, empty] = &*server.seen() else { panic!("two requests were made") };
    assert!(full.starts_with("POST /data ") && full.contains("x-token: t\r\n") && full.ends_with("ping"), "{full}");
    assert!(empty.contains("content-length: 0\r\n"), "{empty}");
}

#[test]
fn a_status_that_is_no_success_is_an_error() {
    for status in [404, 500, 301, 305] {
        assert_eq!(code_of(get(&Server::answering(vec![response(status, "", b"")]).url())), codes::HTTP);
    }
    assert!(get(&Server::answering(vec![response(304, "", b"")]).url()).unwrap().is_null());
}

#[test]
fn a_silent_server_times_out() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let url = format!("http://{}/", listener.local_addr().unwrap()).into();
    assert_eq!(code_of(fetch(&url, &Map::from_iter([("timeout", 0.05.into())]).into())), codes::NETWORK_TIMEOUT);
}

#[test]
fn a_redirect_keeps_the_method_and_the_body_unless_it_asks_for_a_get() {
    for status in [301, 302, 303, 307, 308] {
        for method in ["POST", "PUT", "PATCH", "DELETE"] {
            let server = Server::answering(vec![redirect(status, "next"), done()]);
            let answer = fetch(&server.url(), &options(method, &[("Content-Type", "text/plain")], Some("ping")));
            assert_eq!(answer.unwrap().as_str(), Some("done"));
            let second = &server.seen()[1];
            let is_resent = status != 303 && (method != "POST" || status > 303);
            assert!(second.starts_with(&format!("{} /next ", if is_resent { method } else { "GET" })), "{second}");
            assert_eq!((second.ends_with("ping"), second.contains("content-type")), (is_resent, is_resent), "{second}");
        }
    }
}

#[test]
fn redirects_end() {
    assert!(message_of(get(&Server::answering(vec![redirect(302, "/data"); 11]).url())).contains("more than 10"));
    assert_eq!(code_of(get(&Server::answering(vec![redirect(302, "file:///none")]).url())), codes::INVALID_URL);
}

#[test]
fn credentials_follow_a_redirect_only_within_their_origin() {
    let other = Server::answering(vec![done()]);
    let first = Server::answering(vec![redirect(302, "/next"), redirect(307, other.url().as_str().unwrap())]);
    let url = format!("http://ann:p%40ss@{}/", first.address).into();
    fetch(&url, &options("GET", &[("Cookie", "c"), ("X-Api-Key", "k"), ("Accept", "text/csv")], None)).unwrap();
    let secrets = ["authorization: Basic YW5uOnBAc3M=\r\n", "cookie", "x-api-key"];
    let (at_home, abroad) = (first.seen(), other.seen().concat());
    assert!(at_home.len() == 2 && at_home.iter().all(|request| secrets.iter().all(|secret| request.contains(secret))));
    assert!(abroad.contains("accept: text/csv") && !secrets.iter().any(|secret| abroad.contains(secret)), "{abroad}");
}

#[test]
fn no_error_shows_credentials() {
    let server = Server::answering(vec![response(403, "", b""), response(200, "", b"{"), redirect(302, "x://hunter2")]);
    let url = format!("http://ann:hunter2@{}/a.json?page=2&api_key=hunter2", server.address).into();
    let outcomes =
        [get(&url), input::input(&url), get(&url), fetch(&url, &options("GET", &[("a", "hunter2\n")], None))];
    for message in outcomes.map(message_of) {
        assert!(message.contains("/a.json?page=2&api_key=***") && !message.contains("hunter2"), "{message}");
    }
    for scheme in ["http", "ftp"] {
        let message = message_of(get(&format!("{scheme}://localhost:hun/ter2@{}/", server.address).into()));
        assert!(!message.contains("hun") && !message.contains("ter2"), "{message}");
    }
}

#[test]
fn binary_data_is_not_transcoded() {
    let cases: [(&str, &[u8]); 4] = [
        ("application/octet-stream; charset=iso-8859-1", b"\xff\xfe\xe9"),
        ("image/png; charset=utf-8", b"\x89PNG\r\n"),
        ("application/zip; charset=binary", b"PK\xe9"),
        ("text/plain; charset=iso-8859-1", b"\x1f\x8b\x08\0"),
    ];
    for (media_type, bytes) in cases {
        assert_eq!(get(&serving(&format!("Content-Type: {media_type}"), bytes)).unwrap().as_bytes(), Some(bytes));
    }
    assert_eq!(get(&serving("Content-Type: text/plain; charset=iso-8859-1", b"\xe9")).unwrap().as_str(), Some("é"));
    assert_eq!(get(&serving("Content-Type: text/plain; charset=utf-16le", b"a\0")).unwrap().as_str(), Some("a"));
}

#[test]
fn compressed_bodies_are_decoded() {
    let mut deflated = ZlibEncoder::new(Vec::new(), Compression::fast());
    deflated.write_all(b"ab").unwrap();
    let cases = [
        ("GZIP", gzip(b"ab")),
        ("x-gzip", [gzip(b"a"), gzip(b"b")].concat()),
        ("deflate, gzip", gzip(&deflated.finish().unwrap())),
    ];
    for (coding, bytes) in cases {
        let server = Server::answering(vec![response(200, &format!("Content-Encoding: {coding}"), &bytes)]);
        assert_eq!(get(&server.url()).unwrap().as_str(), Some("ab"));
        assert!(server.seen()[0].contains("accept-encoding: gzip\r\n"));
    }
    assert!(fetch(&serving("Content-Encoding: gzip", &gzip(b"ab")), &options("HEAD", &[], None)).unwrap().is_null());
    assert!(message_of(get(&serving("Content-Encoding: gzip", &gzip(b"ab")[..15]))).contains("not valid gzip"));
    assert!(message_of(get(&serving("Content-Encoding: br", b"ab"))).contains("not supported"));
}

#[test]
fn a_proxy_is_used_or_the_request_fails() {
    // Unlike 127.0.0.1, this loopback address is not exempt.
    let origin = TcpListener::bind("127.0.0.2:0").unwrap();
    let address = origin.local_addr().unwrap();
    let (url, proxy) = (format!("http://{address}/data"), Server::answering(vec![done()]));
    assert_eq!(get_with(&url, "http_proxy", &proxy.address).unwrap().as_str(), Some("done"));
    assert!(proxy.seen()[0].starts_with(&format!("CONNECT {address} ")));
    let message = message_of(get_with(&url, "ALL_PROXY", &format!("socks5://ann:hunter2@{}", proxy.address)));
    assert!(message.contains("ALL_PROXY") && !message.contains("hunter2"), "{message}");
    origin.set_nonblocking(true).unwrap();
    assert_eq!(origin.accept().unwrap_err().kind(), ErrorKind::WouldBlock);
}

#[test]
fn https_opens_with_a_handshake_and_refuses_a_plain_answer() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let url = format!("https://{}/", listener.local_addr().unwrap());
    let server = thread::spawn(move || {
        let (mut stream, mut start) = (listener.accept().unwrap().0, [0; 2]);
        stream.read_exact(&mut start).and_then(|()| stream.write_all(&done())).unwrap();
        start
    });
    assert_eq!(code_of(get_with(&url, "", "")), codes::NETWORK);
    assert_eq!(server.join().unwrap(), [0x16, 3]);
}

#[test]
fn https_trusts_the_roots_of_a_file_and_no_stranger() {
    assert_eq!(get_with(&serving_securely(), "SSL_CERT_FILE", IDENTITY).unwrap().as_str(), Some("done"));
    assert_eq!(code_of(get_with(&serving_securely(), "", "")), codes::NETWORK);
}

#[test]
fn a_file_of_roots_must_have_one() {
    let manifest = concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.toml");
    assert!(message_of(get_with(&serving_securely(), "SSL_CERT_FILE", manifest)).contains("has no certificate"));
}
