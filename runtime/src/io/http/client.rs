//! One exchange with a server, over `ureq` and `rustls`.

use std::path::Path;
use std::sync::Arc;

use ureq::tls::{PemItem, RootCerts, TlsConfig};

use super::Request;
use crate::Item;
use crate::io::failure;
use crate::io::input::Content;
use crate::value::codes;

/// HTTPS trusts the certificates in the PEM file `roots`, or without one Mozilla's.
pub(super) fn send(url: &str, request: Request, roots: Option<&Path>) -> Result<Content, Item> {
    let is_secure = url.get(..6).is_some_and(|scheme| scheme.eq_ignore_ascii_case("https:"));
    let roots = match roots.map(read_roots) {
        Some(Err(error)) if is_secure => return Err(error),
        // Plain HTTP needs them only if it is redirected, and then trusts nothing.
        Some(roots) => roots.unwrap_or_else(|_| RootCerts::new_with_certs(&[])),
        None => RootCerts::WebPki,
    };
    exchange(url, request, roots).map_err(|error| {
        let (code, reason) = match error {
            ureq::Error::StatusCode(status) => (codes::HTTP, format!("the server answered with status {status}")),
            ureq::Error::Timeout(_) => (codes::NETWORK_TIMEOUT, "the request timed out".to_owned()),
            ureq::Error::BadUri(_) | ureq::Error::Http(_) => (codes::INVALID_URL, error.to_string()),
            _ => (codes::NETWORK, error.to_string()),
        };
        Item::error(code, format!("cannot fetch {url}: {reason}"))
    })
}

fn read_roots(file: &Path) -> Result<RootCerts, Item> {
    let text = std::fs::read(file).map_err(|error| failure("read SSL_CERT_FILE", file, &error))?;
    let certificate = |item| if let Ok(PemItem::Certificate(certificate)) = item { Some(certificate) } else { None };
    let certificates: Vec<_> = ureq::tls::parse_pem(&text).filter_map(certificate).collect();
    if certificates.is_empty() {
        return Err(Item::error(codes::NETWORK, format!("SSL_CERT_FILE {} has no certificate", file.display())));
    }
    Ok(certificates.into())
}

#[allow(deprecated, reason = "it lacks only post-quantum key exchange, and builds much faster than aws-lc")]
fn cryptography() -> Arc<rustls::crypto::CryptoProvider> {
    rustls::crypto::ring::default_provider().into()
}

fn exchange(url: &str, request: Request, roots: RootCerts) -> Result<Content, ureq::Error> {
    let tls = TlsConfig::builder().unversioned_rustls_crypto_provider(cryptography()).root_certs(roots).build();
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
mod tests {
    use std::io::{Read, Write};
    use std::net::TcpListener;
    use std::thread::{self, JoinHandle};

    use rustls::pki_types::pem::PemObject;
    use rustls::pki_types::{CertificateDer, PrivateKeyDer};

    use super::*;
    use crate::io::http::{fetch, get};
    use crate::io::input;
    use crate::value::Map;

    /// Answers one request on the loopback interface once it ends with `last_bytes`, and returns that request.
    fn serve(last_bytes: &'static str, response: &'static [u8]) -> (Item, JoinHandle<String>) {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let url = format!("http://{}/data", listener.local_addr().unwrap());
        let server = thread::spawn(move || answer(listener.accept().unwrap().0, last_bytes, response));
        (url.into(), server)
    }

    /// A self-signed certificate for 127.0.0.1, with its key.
    fn identity() -> &'static Path {
        Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/src/io/http/loopback.pem"))
    }

    /// Answers one request over TLS, as `identity`.
    fn serve_securely(response: &'static [u8]) -> String {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let url = format!("https://{}/data", listener.local_addr().unwrap());
        let chain = vec![CertificateDer::from_pem_file(identity()).unwrap()];
        let server = rustls::ServerConfig::builder_with_provider(cryptography()).with_safe_default_protocol_versions();
        let key = PrivateKeyDer::from_pem_file(identity()).unwrap();
        let server = server.unwrap().with_no_client_auth().with_single_cert(chain, key).unwrap();
        let connection = rustls::ServerConnection::new(Arc::new(server)).unwrap();
        thread::spawn(move || {
            answer(rustls::StreamOwned::new(connection, listener.accept().unwrap().0), "\r\n\r\n", response)
        });
        url
    }

    fn answer(mut stream: impl Read + Write, last_bytes: &str, response: &[u8]) -> String {
        let (mut request, mut byte) = (String::new(), [0]);
        while !request.ends_with(last_bytes) && stream.read(&mut byte).is_ok_and(|count| count == 1) {
            request.push(byte[0].into());
        }
        _ = stream.write_all(response).and_then(|()| stream.flush());
        request
    }

    fn get_trusting(url: &str, roots: Option<&Path>) -> Result<Item, Item> {
        send(url, Request::of(&Item::NULL)?, roots).map(|content| String::from_utf8(content.bytes).unwrap().into())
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

    #[test]
    fn https_trusts_the_roots_of_a_file_and_no_stranger() {
        let response = b"HTTP/1.1 200 OK\r\nContent-Length: 6\r\n\r\nsecret";
        assert_eq!(get_trusting(&serve_securely(response), Some(identity())).unwrap().as_str(), Some("secret"));
        assert_eq!(code_of(get_trusting(&serve_securely(response), None)), codes::NETWORK);
    }

    #[test]
    fn a_file_of_roots_must_have_one() {
        let manifest = Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.toml"));
        let error = get_trusting(&serve_securely(b""), Some(manifest)).unwrap_err();
        assert!(error.as_error().unwrap().message.contains("has no certificate"));
    }
}
