// S4.5.1: a literal zero divisor is a compile error. S10.1.1: the union of types is `|`.
// RUN: lambdac check %s
fn quotient(n) => n div 0 //~ ERROR E312 by zero
fn scaled_remainder(n) => n % 0e5m //~ ERROR E312 by zero
fn remainder(n) => n % 0.0 //~ ERROR E312
fn infinite(n) => n / 0
let either = int or string //~ ERROR E312 does not combine types
let mask = if ([1, 2] gt 5) "some" else "none" //~ WARNING E312 always true
