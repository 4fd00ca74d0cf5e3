// S8.3.3: a `for` dissolves beside a `for` or a spread, in content and in another `for`; a list does everywhere.
// RUN: lambdac %s
// CHECK: [[1, 2], 3]
// CHECK-NEXT: [1, 2, 3]
// CHECK-NEXT: [1, 2, 1, 2]
// CHECK-NEXT: [1, 2, 3]
// CHECK-NEXT: [[1, 2], 0]
// CHECK-NEXT: 2
fn counted() => for (i in 1 to 2) i
fn listed() => (1, 2)
let kept = [counted()];
[counted(), 3];
[counted(), for (i in [3]) i];
[for (turn in 1 to 2) counted()];
[listed(), 3];
[*kept, 0]
len(<ul counted()>)
