// S7.4.2, S7.6.3: `^` leaves the function at once, from any depth of loops.
// RUN: lambdac %s
// CHECK: [[2, 4], "odd 3", 318]
fn double_even(n) int^ => if (n % 2 == 0) n else raise error("odd " ++ n)
fn all_even(xs) any^ => [for (x in xs) double_even(x)^];
[all_even([2, 4])^, all_even([2, 3, 5]) ^ { ^.message }, all_even([1]) ^ { ^.code }]
