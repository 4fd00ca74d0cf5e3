//! A request and the redirects that it meets, over `ureq` and `rustls`. `ureq` makes only the single exchanges.

use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};

use ureq::Body;
use ureq::http::{Response, StatusCode, header};
use ureq::tls::{PemItem, RootCerts, TlsConfig};

use super::url::Url;
use super::{Request, body, proxy};
use crate::Item;
use crate::io::failure;
use crate::io::input::Content;
use crate::io::target::without_credentials;
use crate::value::codes;

const MOST_REDIRECTS: usize = 10;
/// The starts of the names of the headers that follow a redirect to another origin. Any other could hold a secret, as
/// `X-Api-Key` does.
const PUBLIC_HEADERS: &[&str] = &["accept", "cache-control", "content-", "if-", "range", "user-agent"];

/// Gives the value of an environment variable, unless it is unset or empty.
pub(super) type Environment<'a> = &'a dyn Fn(&str) -> Option<String>;

pub(super) fn send(url: &str, request: Request, environment: Environment<'_>) -> Result<Content, Item> {
    let source = without_credentials(url);
    match follow(url, request, environment).and_then(|response| body::read(response, &source)) {
        Ok(content) => Ok(content),
        Err(Failure { code, reason }) => Err(Item::error(code, format!("cannot fetch {source}: {reason}"))),
    }
}

/// The `reason` never quotes a URL, a header or a variable, since those can hold credentials.
pub(super) struct Failure {
    code: i64,
    reason: String,
}

impl Failure {
    pub(super) fn new(code: i64, reason: impl Into<String>) -> Failure {
        Failure { code, reason: reason.into() }
    }
}

impl From<ureq::Error> for Failure {
    fn from(error: ureq::Error) -> Failure {
        match error {
            ureq::Error::Timeout(_) => Failure::new(codes::NETWORK_TIMEOUT, "the request timed out"),
            ureq::Error::BadUri(_) => Failure::new(codes::INVALID_URL, "the URL is malformed"),
            ureq::Error::Http(_) => Failure::new(codes::INVALID_URL, error.to_string()),
            _ => Failure::new(codes::NETWORK, error.to_string()),
        }
    }
}

fn follow(url: &str, mut request: Request, environment: Environment<'_>) -> Result<Response<Body>, Failure> {
    let deadline = Instant::now() + request.timeout;
    let mut url = Url::parse(url).ok_or_else(|| Failure::new(codes::INVALID_URL, "the URL is malformed"))?;
    for _ in 0..=MOST_REDIRECTS {
        if let Some(authorization) = url.take_authorization()
            && !request.has_header("authorization")
        {
            request.headers.push(("authorization".to_owned(), authorization));
        }
        let response = exchange(&url, &request, deadline.saturating_duration_since(Instant::now()), environment)?;
        let status = response.status();
        if status.is_success() || status == StatusCode::NOT_MODIFIED {
            return Ok(response);
        }
        let (300..=303 | 307 | 308, Some(location)) = (status.as_u16(), response.headers().get(header::LOCATION))
        else {
            return Err(Failure::new(codes::HTTP, format!("the server answered with status {}", status.as_u16())));
        };
        let Some(next) = url.join(location.as_bytes()) else {
            return Err(Failure::new(codes::INVALID_URL, "the server redirects to something that is no HTTP URL"));
        };
        redirect(&mut request, status, &url, &next);
        url = next;
    }
    Err(Failure::new(codes::NETWORK, format!("the server redirects more than {MOST_REDIRECTS} times")))
}

/// RFC 9110, 15.4. A 303 says that the request was carried out, and where its result is. After any other redirect the
/// request is still to be made, and only a POST may become a GET.
fn redirect(request: &mut Request, status: StatusCode, from: &Url, to: &Url) {
    let becomes_get = match status {
        StatusCode::SEE_OTHER => request.method != "HEAD",
        StatusCode::MOVED_PERMANENTLY | StatusCode::FOUND => request.method == "POST",
        _ => false,
    };
    if becomes_get {
        "GET".clone_into(&mut request.method);
        request.body = None;
        request.headers.retain(|(name, _)| !name.starts_with("content-") && name != "transfer-encoding");
    }
    if !from.shares_credentials_with(to) {
        request.headers.retain(|(name, _)| PUBLIC_HEADERS.iter().any(|public| name.starts_with(public)));
    }
}

fn exchange(
    url: &Url,
    request: &Request,
    timeout: Duration,
    environment: Environment<'_>,
) -> Result<Response<Body>, Failure> {
    let proxy = proxy::for_url(url, environment)?;
    let uses_tls =
        url.is_secure() || proxy.as_ref().is_some_and(|proxy| proxy.protocol() == ureq::ProxyProtocol::Https);
    let roots = match environment("SSL_CERT_FILE") {
        Some(file) if uses_tls => read_roots(Path::new(&file))?,
        _ => RootCerts::WebPki,
    };
    // A part of a compressed body could not be decoded.
    let encodings = if request.has_header("range") { "identity" } else { "gzip" };
    let agent = ureq::Agent::config_builder()
        .tls_config(TlsConfig::builder().unversioned_rustls_crypto_provider(cryptography()).root_certs(roots).build())
        .proxy(proxy)
        .timeout_global(Some(timeout))
        .max_redirects(0)
        .http_status_as_error(false)
        .allow_non_standard_methods(true)
        .accept_encoding(encodings)
        .user_agent(concat!("lambdac/", env!("CARGO_PKG_VERSION")))
        .build()
        .new_agent();
    let mut head = ureq::http::Request::builder().method(request.method.as_str()).uri(url.uri());
    for (name, value) in &request.headers {
        head = head.header(name, value);
    }
    // Without a length, these would be sent as an empty body in chunks, which many servers refuse.
    let expects_body = matches!(request.method.as_str(), "POST" | "PUT" | "PATCH");
    Ok(match request.body.as_deref().or(expects_body.then_some(&[])) {
        Some(body) => agent.run(head.body(body).map_err(ureq::Error::from)?)?,
        None => agent.run(head.body(()).map_err(ureq::Error::from)?)?,
    })
}

fn read_roots(file: &Path) -> Result<RootCerts, Failure> {
    let text = std::fs::read(file).map_err(|error| {
        let unreadable = failure("read SSL_CERT_FILE", file, &error);
        let unreadable = unreadable.as_error().expect("a failure is an error value");
        Failure::new(unreadable.code, &*unreadable.message)
    })?;
    let certificate = |item| if let Ok(PemItem::Certificate(certificate)) = item { Some(certificate) } else { None };
    let certificates: Vec<_> = ureq::tls::parse_pem(&text).filter_map(certificate).collect();
    if certificates.is_empty() {
        return Err(Failure::new(codes::NETWORK, format!("SSL_CERT_FILE {} has no certificate", file.display())));
    }
    Ok(certificates.into())
}

#[allow(deprecated, reason = "it lacks only post-quantum key exchange, and builds much faster than aws-lc")]
pub(super) fn cryptography() -> Arc<rustls::crypto::CryptoProvider> {
    rustls::crypto::ring::default_provider().into()
}
