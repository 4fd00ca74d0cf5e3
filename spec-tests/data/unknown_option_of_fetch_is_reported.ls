// The URL has no host, so no request is made.
// RUN: lambdac run %s
// CHECK: true
// STDERR: `fetch` has no option `header`; did you mean `headers`?
pn main() {
    let options = parse("{\"header\": {}}", 'json')^
    var is_refused = false
    io.fetch("http://", options) ^ { is_refused = true }
    print(is_refused)
}
