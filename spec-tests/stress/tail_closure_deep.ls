// Tail calls through closures and function values run 5,000,000 deep in constant stack.
// RUN: lambdac %s
fn stepper(stride) => (again, n, acc) => if (n == 0) acc else again(again, n - 1, acc + stride)

fn player(points, who) => (me, other, n, score) =>
    if (n == 0) who ++ " ends on " ++ score else other(other, me, n - 1, score + points)

fn walker(bonus) => {
    step: (ops, n, acc) => if (n == 0) ops.finish(acc) else ops.step(ops, n - 1, acc + 2),
    finish: (acc) => acc + bonus
}

let by_three = stepper(3)
let ann = player(1, "ann")
let bob = player(4, "bob")
let ops = walker(0.5);

[by_three(by_three, 5000000, 0)];
[ann(ann, bob, 5000000, 0), ann(ann, bob, 3, 0)];
[ops.step(ops, 5000000, 0)]

// CHECK: [15000000]
// CHECK-NEXT: ["ann ends on 12500000", "bob ends on 6"]
// CHECK-NEXT: [10000000.5]
