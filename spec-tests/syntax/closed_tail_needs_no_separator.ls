// S16.1.3: after a block, a dual-role token starts a new statement.
// RUN: lambdac %s
// CHECK: [1]
// CHECK-NEXT: 2
// CHECK-NEXT: [3]
fn one() { 1 }
[one()]
if true { 2 }
[3]
