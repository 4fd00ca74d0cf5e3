// Also through one that is declared further down, and through the name of a `let`.
// RUN: lambdac --deny-warnings %s
// CHECK: ["odd", 120, "even"]
fn parity(n, yes, no) {
    fn is_even(k) => if (k == 0) yes else is_odd(k - 1)
    fn is_odd(k) => if (k == 0) no else is_even(k - 1)
    is_even(n)
}
fn factorial(n) {
    let go = (k) => if (k == 0) 1 else k * go(k - 1)
    go(n)
}
[parity(7, "even", "odd"), factorial(5), parity(0, "even", "odd")]
