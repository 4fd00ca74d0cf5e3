// S12.1.1
// RUN: lambdac %s
// CHECK: [1]
pn one() { return 1 }
fn pure() => one(); //~ WARNING E224 calls a procedure
[pure()]
