// Calls with identical argument types, or none, still get the result type that each use needs.
// RUN: lambdac %s
let nothing = () => []
let absent = () => null
fn constant(v) => () => v
fn force(thunk) => thunk()
fn decode(code) => if (code == 0) 41 else if (code == 1) 0.75 else if (code == 2) "text" else [code]
fn field_of(key) => {count: 3, ratio: 1.5, label: "lbl"}[key]

let grown = [nothing() ++ [1, 2, 3], nothing() ++ [0.5], nothing() ++ ["s", "t"], len(nothing())]
let defaults = [absent() or 5, absent() or 5.5, absent() or "five", absent() or [5]]
let forced = [force(constant(1)) + 1, force(constant(1.5)) + 1, force(constant("1")) ++ "1"]
let decoded = [decode(0) + 1, decode(1) * 3, decode(2) ++ "!", decode(9)[0]]
let looked_up = [field_of("count") * 2, field_of("ratio") * 3, field_of("label") ++ "s", field_of("none")]
let kinds = [for (code in 0 to 2) type(decode(code))]

grown
defaults
forced
decoded
looked_up
kinds

// CHECK: [[1, 2, 3], [0.5], ["s", "t"], 0]
// CHECK-NEXT: [5, 5.5, "five", [5]]
// CHECK-NEXT: [2, 2.5, "11"]
// CHECK-NEXT: [42, 2.25, "text!", 9]
// CHECK-NEXT: [6, 4.5, "lbls", null]
// CHECK-NEXT: [int, float, string]
