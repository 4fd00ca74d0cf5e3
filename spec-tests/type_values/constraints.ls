// A `that` clause runs in `is` and `match`; a declaration enforces only the base (S11.4.6).
// RUN: lambdac %s
// CHECK: [true, false, false, false, -1]
type Positive = int that (~ > 0)
fn keep(n: Positive) => n;
[1 is Positive, -1 is Positive, "s" is Positive, [1, -1] is Positive[], keep(-1)]
