//! An HTTP or HTTPS URL, with its credentials kept apart from what is sent as the target of a request.

use std::fmt::Write;

use base64::Engine;
use ureq::http::Uri;

use crate::io::target::percent_decode;

pub(super) struct Url {
    /// It has a scheme, a host and no user information.
    uri: Uri,
    user_information: Option<String>,
}

impl Url {
    pub(super) fn parse(text: &str) -> Option<Url> {
        let (scheme, rest) = text.split_once("://")?;
        let scheme = ["http", "https"].into_iter().find(|known| known.eq_ignore_ascii_case(scheme))?;
        let (authority, path) = rest.split_at(rest.find(['/', '?', '#']).unwrap_or(rest.len()));
        let (user_information, address) = match authority.rsplit_once('@') {
            Some((user_information, address)) => (Some(user_information.to_owned()), address),
            None => (None, authority),
        };
        let uri: Uri = format!("{scheme}://{address}{}", percent_encode(path.as_bytes())).parse().ok()?;
        // `Uri` takes a port that is no number for the default one.
        let host = uri.host().filter(|host| !host.is_empty())?;
        let has_valid_port = uri.port_u16().is_some() || address.trim_end_matches(':') == host;
        has_valid_port.then_some(Url { uri, user_information })
    }

    /// Where a `Location` header leads from here.
    pub(super) fn join(&self, location: &[u8]) -> Option<Url> {
        // Servers send characters such as `|` and `[`, which the checked forms refuse. `parse` checks the result.
        let base = oxiri::Iri::parse_unchecked(self.uri.to_string());
        Url::parse(base.resolve_unchecked(&oxiri::IriRef::parse_unchecked(percent_encode(location))).as_str())
    }

    pub(super) fn uri(&self) -> &Uri {
        &self.uri
    }

    pub(super) fn is_secure(&self) -> bool {
        self.uri.scheme_str() == Some("https")
    }

    /// In lower case, and without the brackets of an IPv6 address.
    pub(super) fn host(&self) -> String {
        self.uri.host().unwrap_or_default().trim_matches(['[', ']']).to_ascii_lowercase()
    }

    pub(super) fn port(&self) -> u16 {
        self.uri.port_u16().unwrap_or(if self.is_secure() { 443 } else { 80 })
    }

    /// The `Authorization` header for the URL's `user:password@`.
    pub(super) fn take_authorization(&mut self) -> Option<String> {
        let given = self.user_information.take()?;
        let pair = percent_decode(&if given.contains(':') { given } else { given + ":" });
        Some(format!("Basic {}", base64::engine::general_purpose::STANDARD.encode(pair)))
    }

    /// Whether `next` has the same origin, or is the same site's move from HTTP to HTTPS.
    pub(super) fn shares_credentials_with(&self, next: &Url) -> bool {
        let (here, there) = ((self.is_secure(), self.port()), (next.is_secure(), next.port()));
        self.host() == next.host() && (here == there || (here, there) == ((false, 80), (true, 443)))
    }
}

/// Encodes what a request line cannot hold.
fn percent_encode(bytes: &[u8]) -> String {
    let mut text = String::new();
    for &byte in bytes {
        if byte.is_ascii_graphic() && !b"\"<>`".contains(&byte) {
            text.push(byte.into());
        } else {
            _ = write!(text, "%{byte:02X}");
        }
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    fn url(text: &str) -> Url {
        Url::parse(text).unwrap()
    }

    #[test]
    fn a_location_is_resolved_as_a_browser_would() {
        let join = |location: &str| url("http://h/a/b?q").join(location.as_bytes()).map(|next| next.uri.to_string());
        assert_eq!(join("../c d?é[]=|#part").unwrap(), "http://h/c%20d?%C3%A9[]=|");
        assert_eq!(join("?r").unwrap(), "http://h/a/b?r");
        assert_eq!(join("//user:secret@i:81").unwrap(), "http://i:81/");
        assert_eq!(join("HTTPS://[::1]/").unwrap(), "https://[::1]/");
        for refused in ["file:///a", "ftp://h/", "http://", "http://h:port/", "http://h:65536/", "//[", "x:y://z"] {
            assert_eq!(join(refused), None, "{refused}");
        }
    }

    #[test]
    fn credentials_are_shared_with_the_same_origin_and_its_secure_form() {
        let shares = |from, to| url(from).shares_credentials_with(&url(to));
        assert!(shares("http://h/a", "http://H:80/b") && shares("http://h/", "https://h/"));
        assert!(!shares("https://h/", "http://h/") && !shares("https://h/", "http://h:443/"));
        assert!(!shares("http://h/", "http://h:81/") && !shares("http://h/", "http://sub.h/"));
    }
}
