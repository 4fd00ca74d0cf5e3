// S11.2.1: an arm sees the value narrowed to its pattern, and so does a branch under `is`.
// RUN: lambdac --emit=schemes --deny-warnings %s
// CHECK: halve: (int | string) -> float | string
// CHECK-NEXT: label: (int | bool | null) -> int | string
// CHECK-NEXT: guarded: pn (int?) -> int
fn halve(x: int | string) => if (x is int) x / 2 else x
fn label(x: int | bool | null) => match x {
    case null: "none"
    case bool: "flag"
    default: ~
}
pn guarded(x: int?) {
    if (x == null) { return 0 }
    return x + 1
}
