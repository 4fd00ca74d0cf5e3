// A capture is a snapshot that lives as long as the closure, wherever that is stored.
// RUN: lambdac run %s
pn say(results) { print(results); print("\n") }

pn collect() {
    var closures = []
    var text = "a"
    var items = [1]
    for i in 1 to 3 {
        push(closures, (x) => [i + x, text, items])
        text = text ++ i
        push(items, i * 0.5)
    }
    return closures
}

pn main() {
    let closures = collect()
    // CHECK: [11, "a", [1]]
    // CHECK-NEXT: [12, "a1", [1, 0.5]]
    // CHECK-NEXT: [13, "a12", [1, 0.5, 1]]
    for closure in closures { say(closure(10)) }
    var chosen = (x) => x
    for step in [1, 0.5] {
        let before = chosen
        chosen = (x) => before(x) + step
    }
    // CHECK-NEXT: [11.5, [2.5, 3.5]]
    say([chosen(10), chosen([1, 2])])
}
