// Mutual tail calls run 5,000,000 deep in constant stack, also when the functions return different types.
// RUN: lambdac %s
fn is_even(n) => if (n == 0) true else is_odd(n - 1)
fn is_odd(n) => if (n == 0) false else is_even(n - 1)

fn red(n, acc) => if (n == 0) acc else green(n - 1, acc + 1)
fn green(n, acc) => if (n == 0) acc + 0.5 else blue(n - 1, acc + 10)
fn blue(n, acc) => if (n == 0) "blue " ++ acc else red(n - 1, acc + 100);

[is_even(5000000), is_odd(5000000)];
[red(5000000, 0)];
[red(3, 0), red(4, 0), red(5, 0)]

// CHECK: [true, false]
// CHECK-NEXT: ["blue 184999937"]
// CHECK-NEXT: [111, 112.5, "blue 122"]
