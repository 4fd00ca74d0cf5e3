// RUN: lambdac run %s
// CHECK: true
// STDERR: `fetch` has no option `header`; did you mean `headers`?
pn main() {
    let options = parse("{\"header\": {}}", 'json')^
    print(io.fetch("saved/clean/person.json", options)^ is string)
}
