//! The proxy that the environment names for a URL, by the variables that curl reads.

use std::net::IpAddr;

use ureq::{Proxy, ProxyProtocol};

use super::client::{Environment, Failure};
use super::url::Url;
use crate::value::codes;

/// A proxy would take these for itself.
const LOCAL_HOSTS: &[&str] = &["localhost", "127.0.0.1", "::1"];

/// A proxy that cannot be used is an error: whoever set it may rely on there being no direct connection.
pub(super) fn for_url(url: &Url, environment: Environment<'_>) -> Result<Option<Proxy>, Failure> {
    let exceptions = environment("no_proxy").or_else(|| environment("NO_PROXY")).unwrap_or_default();
    if LOCAL_HOSTS.contains(&&*url.host()) || exceptions.split([',', ' ']).any(|exception| covers(exception, url)) {
        return Ok(None);
    }
    let names: &[&str] = if url.is_secure() {
        &["https_proxy", "HTTPS_PROXY", "all_proxy", "ALL_PROXY"]
    } else if environment("REQUEST_METHOD").is_some() {
        // In a CGI program, a client's `Proxy` header arrives as `HTTP_PROXY`.
        &["http_proxy", "all_proxy", "ALL_PROXY"]
    } else {
        &["http_proxy", "HTTP_PROXY", "all_proxy", "ALL_PROXY"]
    };
    let Some((name, value)) = names.iter().find_map(|name| Some((name, environment(name)?))) else { return Ok(None) };
    let address = if value.contains("://") { value } else { format!("http://{value}") };
    match (Url::parse(&address), Proxy::new(&address)) {
        (Some(_), Ok(proxy)) if matches!(proxy.protocol(), ProxyProtocol::Http | ProxyProtocol::Https) => {
            Ok(Some(proxy))
        }
        _ => Err(Failure::new(codes::NETWORK, format!("{name} does not name an HTTP or HTTPS proxy"))),
    }
}

/// An entry of `no_proxy` is `*`, a domain, an address or a block such as `10.0.0.0/8`, and may have a port.
fn covers(exception: &str, url: &Url) -> bool {
    let (exception, host) = (exception.to_ascii_lowercase(), url.host());
    let is_bare_address = exception.parse::<IpAddr>().is_ok();
    let name = exception.strip_suffix(&format!(":{}", url.port())).filter(|_| !is_bare_address).unwrap_or(&exception);
    if name == "*" {
        return true;
    }
    if let Ok(address) = host.parse() {
        return is_in_block(address, name.trim_matches(['[', ']'])) == Some(true);
    }
    let domain = name.trim_start_matches("*.").trim_matches('.');
    let below = host.trim_end_matches('.').strip_suffix(domain);
    !domain.is_empty() && below.is_some_and(|below| below.is_empty() || below.ends_with('.'))
}

fn is_in_block(address: IpAddr, block: &str) -> Option<bool> {
    let (first, length) = block.split_once('/').unwrap_or((block, "128"));
    let common_bits = match (address, first.parse().ok()?) {
        (IpAddr::V4(address), IpAddr::V4(first)) => (address.to_bits() ^ first.to_bits()).leading_zeros(),
        (IpAddr::V6(address), IpAddr::V6(first)) => (address.to_bits() ^ first.to_bits()).leading_zeros(),
        _ => return None,
    };
    Some(common_bits >= length.parse::<u32>().ok()?.min(if address.is_ipv4() { 32 } else { 128 }))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Only chooses; nothing is connected to.
    fn chosen(url: &str, variables: &[(&str, &str)]) -> String {
        let environment =
            |name: &str| variables.iter().find(|(set, _)| *set == name).map(|(_, value)| (*value).to_owned());
        match for_url(&Url::parse(url).unwrap(), &environment) {
            Ok(Some(proxy)) => proxy.host().to_owned(),
            Ok(None) => "direct".to_owned(),
            Err(_) => "error".to_owned(),
        }
    }

    #[test]
    fn a_variable_applies_to_its_own_scheme() {
        let all = [("HTTP_PROXY", "plain:1"), ("https_proxy", "http://secure:1"), ("ALL_PROXY", "any:1")];
        assert_eq!([chosen("http://h.test", &all), chosen("https://h.test", &all)], ["plain", "secure"]);
        assert_eq!([chosen("http://h.test", &all[1..]), chosen("http://h.test", &all[1..2])], ["any", "direct"]);
        assert_eq!(chosen("https://h.test", &all[..1]), "direct");
        assert_eq!(chosen("http://h.test", &[all[0], ("REQUEST_METHOD", "GET")]), "direct");
    }

    #[test]
    fn a_proxy_that_cannot_be_used_is_an_error() {
        for value in ["socks5://p:1", "ftp://p", "http://", "not a url", "p:port"] {
            assert_eq!(chosen("http://h.test", &[("http_proxy", value), ("all_proxy", "any:1")]), "error", "{value}");
        }
    }

    #[test]
    fn no_proxy_names_domains_addresses_and_ports() {
        let variables = [("all_proxy", "p:1"), ("NO_PROXY", ".a.test, B.test:81,192.0.2.0/25,[2001:db8::1],")];
        for host in ["a.test", "x.a.test", "b.test:81", "192.0.2.127", "[2001:db8::1]", "localhost"] {
            assert_eq!(chosen(&format!("http://{host}"), &variables), "direct", "{host}");
        }
        for host in ["xa.test", "b.test", "192.0.2.128", "[2001:db8::2]"] {
            assert_eq!(chosen(&format!("http://{host}"), &variables), "p", "{host}");
        }
        assert_eq!(chosen("http://h.test", &[variables[0], ("no_proxy", "*")]), "direct");
    }
}
