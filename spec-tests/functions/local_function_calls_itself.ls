// RUN: lambdac %s
// CHECK: [120, true]
fn outer(limit) {
    fn factorial(n) => if (n > limit) 1 else n * factorial(n + 1)
    fn is_even(n) => if (n == 0) true else is_odd(n - 1)
    fn is_odd(n) => if (n == 0) false else is_even(n - 1);
    [factorial(1), is_even(limit + 1)]
}
outer(5)
