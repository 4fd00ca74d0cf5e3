// S8.1.2, S8.2.1, S8.2.2
// RUN: lambdac %s
// CHECK: [[0, 1], ['id', 0], ['id'], [0], ["a", "b", "c"], []]
let e = <p id: 7, "t">;
[
    [for (k, v in 5 to 6) k], [for (k, v in e) k], [for (k at e) k], [for (i: int, v in e) i],
    [for (c in "a" to "c") c], [for (x in 3 to 1) x]
]
