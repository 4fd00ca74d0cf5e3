// The script's own modules are strict. Those of `std` and of another package are not.
// ENV: LAMBDA_HOME=home/lambda
// RUN: lambdac run --strict %s
// RUN: lambdac run %s
// CHECK: x=0.3333333333333333 x=0.333333 0.333333 went on
// CHECK-NEXT: x=0.333333 x=0.333333 0.333333 went on
// STDERR: warning[E202]: unknown name `missing`
// STDERR: warning[E318]: dropped there
import .exact_helper
import lambda.lenient
import std.strings

pn main() { print(own_label(1 / 3), label(1 / 3), pad_start(1 / 3, 1), goes_on()) }
