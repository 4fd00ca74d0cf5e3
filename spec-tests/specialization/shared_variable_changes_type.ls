// A write that is met only after the read, in a closure that escaped, still reaches it.
// RUN: lambdac run %s
// CHECK: [2, 1.5, null, [1, 2]]
pn main() {
    var state = 1
    pn change(value) { state = value }
    let actions = map(["change", change])
    var seen = []
    for next in [0.5, null, [0, 1], 0] {
        push(seen, state + 1)
        actions.change(next)
    }
    print(seen)
}
