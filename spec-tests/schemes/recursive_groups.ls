// RUN: lambdac --emit=schemes %s
// CHECK: Recurse(
// CHECK-NEXT: of_int: int
// CHECK-NEXT: of_float: int | float
// CHECK-NEXT: depth: (int) -> int
// CHECK-NEXT: even: forall a. (a) -> bool
// CHECK-NEXT: odd: forall a. (a) -> bool
fn factorial(n) => if (n < 2) 1 else n * factorial(n - 1)
let of_int = factorial(5)
let of_float = factorial(5.0)
fn depth(n: int) => if (n == 0) 0 else depth(n - 1) + 1
fn even(n) => if (n == 0) true else odd(n - 1)
fn odd(n) => if (n == 0) false else even(n - 1)
