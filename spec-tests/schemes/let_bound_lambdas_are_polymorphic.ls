// RUN: lambdac --emit=schemes %s
// CHECK: identity: forall a. (a) -> a
// CHECK-NEXT: both: {number: int, text: string}
// CHECK-NEXT: adder: forall a. (a) -> (forall b c. Add(a, b) = c => (b) -> c)
// CHECK-NEXT: plus_half: forall a b. Add(float, a) = b => (a) -> b
// CHECK-NEXT: local: () -> {first: {held: int}, second: {held: string}}
// CHECK-NEXT: wrap: forall a. (a) -> {held: a}
let identity = (x) => x
let both = {number: identity(1), text: identity("a")}
let adder = (a) => (b) => a + b
let plus_half = adder(0.5)
fn local() {
    let wrap = (x) => {held: x}
    {first: wrap(1), second: wrap("a")}
}
