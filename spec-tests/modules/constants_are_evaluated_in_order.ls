// A function sees every constant, but the top level sees only those above it.
// RUN: lambdac %s
// CHECK: [true, 3]
fn later_one() => later
let early = later //~ WARNING E202 no value yet
let later = 3;
[early is error, later_one()]
