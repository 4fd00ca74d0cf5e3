// A reference is resolved by RFC 3986.
// RUN: lambdac %s
// CHECK: ["https://example.com/c", "https://example.com/a/p.html?q#top"]
// CHECK-NEXT: ["https://other.org/x", "https://other.org/?q", null]
[url_resolve("https://example.com/a/b", "../c"), url_resolve("https://example.com/a/", "p.html?q#top")];
[url_resolve("https://example.com/a", "//other.org/x"), url_resolve("https://other.org", "?q"), url_resolve("no/scheme", "x")]
