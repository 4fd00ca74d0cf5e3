// RUN: lambdac %s
// S5.5.1
fn adder(n) => (x) => x + n;
[adder(1) == adder(1), adder(1) == adder(2), adder == adder]
// CHECK: [true, false, true]
