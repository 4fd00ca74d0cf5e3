// An operator on a parameter waits in the Scheme, and each call solves it anew.
// RUN: lambdac --emit=schemes %s
// CHECK: add: forall a b c. Add(a, b) = c => (a, b) -> c
// CHECK-NEXT: whole: int
// CHECK-NEXT: mixed: float
// CHECK-NEXT: vector: float[]
// CHECK-NEXT: below: forall a b. Less(a, int) = b => (a) -> b
// CHECK-NEXT: same: forall a b. (a, b) -> bool
// CHECK-NEXT: twice: forall a b. Add(a, a) = b => (a) -> b
fn add(a, b) => a + b
let whole = add(1, 2)
let mixed = add(1, 2.5)
let vector = add([1, 2], 0.5)
fn below(x) => x < 10
fn same(a, b) => a == b
fn twice(x) => add(x, x)
