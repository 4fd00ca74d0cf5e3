// A `pn` declared `int` can return a test, as in C. The result is a bool.
// RUN: lambdac run %s
// CHECK: [true, false]
pn is_digit(code) int { return code >= 48 and code <= 57 }
pn main() { print([is_digit(50), is_digit(65)]) }
