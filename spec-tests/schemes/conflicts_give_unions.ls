// RUN: lambdac --emit=schemes --deny-warnings %s
// CHECK: either: forall a. (a) -> int | string
// CHECK-NEXT: maybe: forall a. (a) -> int?
// CHECK-NEXT: rows: {a: int | string, b: bool?}[]
// CHECK-NEXT: changing: pn () -> int | float | string
// CHECK-NEXT: fallback: forall a. (a) -> a ! null ! error | int
fn either(flag) => if (flag) 1 else "one"
fn maybe(flag) => if (flag) 1
let rows = [{a: 1}, {a: "x", b: true}]
pn changing() {
    var value = 1
    while (value is int) { value = value / 2 }
    value = "done"
    return value
}
fn fallback(x) => x or 0
