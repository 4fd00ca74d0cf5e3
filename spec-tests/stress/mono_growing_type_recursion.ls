// Recursion whose argument type grows at every level compiles in finite time and runs correctly.
// RUN: lambdac %s
fn in_maps(x, n) => if (n == 0) x else in_maps({inner: x, level: n}, n - 1)
fn in_arrays(x, n) => if (n == 0) x else in_arrays(["w", x], n - 1)
fn in_closures(f, n) => if (n == 0) f else in_closures((x) => f(x) + 1, n - 1)
fn doubled(x, n) => if (n == 0) x else doubled({l: x, r: x}, n - 1)
fn ping(x, n) => if (n == 0) x else pong(["p", x], n - 1)
fn pong(x, n) => if (n == 0) x else ping({inner: x}, n - 1)

fn depth(x) => if (x is map) 1 + depth(x.inner) else if (x is array) 1 + depth(x[1]) else 0
fn core(x) => if (x is map) core(x.inner) else if (x is array) core(x[1]) else x
fn leaves(x) => if (x is map) leaves(x.l) + leaves(x.r) else x

let by_maps = in_maps(2.5, 200)
let by_arrays = in_arrays("seed", 150)
let alternating = ping(7, 101);

[depth(by_maps), core(by_maps), by_maps.level, by_maps.inner.level];
[depth(by_arrays), core(by_arrays), in_arrays(0.5, 3)];
[depth(alternating), core(alternating)];
[in_closures((x) => x, 300)(0), in_closures((x) => len(x), 40)("abc")];
[leaves(doubled(1, 14)), leaves(doubled(0.375, 2))]

// CHECK: [200, 2.5, 1, 2]
// CHECK-NEXT: [150, "seed", ["w", ["w", ["w", 0.5]]]]
// CHECK-NEXT: [101, 7]
// CHECK-NEXT: [300, 43]
// CHECK-NEXT: [16384, 1.5]
