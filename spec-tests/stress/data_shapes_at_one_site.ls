// One field access sees maps with the field at different offsets, of different types, or missing.
// RUN: lambdac %s
type Point { x: int, y: int }
fn x_of(m) => m.x
fn inner_x(m) => m.inner.x

let base = {w: 0, x: 8}
let shapes = [
    {x: 1}, {x: 2, y: 20}, {y: 30, x: 3}, {flag: true, x: 4.5}, {a: "a", b: 'b', c: 0.5, x: "five"},
    {y: 60}, {}, {x: null}, {x: [7]}, {*:base, z: 1}, {xx: 0, X: 0, x: false},
    map(["x", 11]), <Point x: 12, y: 0>, <node x: 13, "child">, null
]
let numeric = [{x: 1, y: 100}, {y: 100, x: 2}, {x: 0.5, y: 100}, {pad: false, y: 100, x: 4}];

[for (m in shapes) [x_of(m)]];
[for (i in 1 to len(shapes)) shapes[len(shapes) - i].x is int];
[sum([for (i in 0 to 1000) x_of(numeric[i % 4])]), sum([for (i in 0 to 1000) x_of(numeric[i div 251])])];
[inner_x({inner: {x: 1}}), inner_x({x: 2, inner: {y: 0, x: "deep"}}), inner_x({x: 3}), inner_x({inner: {}})]

// CHECK: [[1], [2], [3], [4.5], ["five"], [null], [null], [null], [[7]], [8], [false], [11], [12], [13], [null]]
// CHECK-NEXT: [false, true, true, true, false, true, false, false, false, false, false, false, true, true, true]
// CHECK-NEXT: [1876, 1870.5]
// CHECK-NEXT: [1, "deep", null, null]
