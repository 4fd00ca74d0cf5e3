// One closure, let-bound or passed on, is called at several types in one expression.
// RUN: lambdac %s
// CHECK: sums: [3, 1.5, [2, 3], null],
// CHECK: tagged: ["t1", "t0.5", "tx"],
// CHECK: pairs: [[1, 1], [0.5, 0.5], ["x", "x"]],
// CHECK: steps: [4, 1, 2.25]
fn at_three(f) => [f(1), f(0.5), f("x")]
fn sums(held) {
    let add = (x) => held + x;
    [add(2), add(0.5), add([1, 2]), add(null)]
}
fn tagged(tag) => at_three((x) => tag ++ x)
let twice = (f) => (x) => f(f(x))
let steps = [(x) => x + 1, (x) => x / 2, (x) => x * 0.75 + 0.1875]
let results = {
    sums: sums(1),
    tagged: tagged("t"),
    pairs: at_three((x) => [x, x]),
    steps: [twice(steps[0])(2), twice(steps[1])(4), steps[2](2.75)]
}
results
