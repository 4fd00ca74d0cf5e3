// S11.1.1: `[int]` is exactly one int, and the error teaches the spelling for many.
// RUN: lambdac run %s
// CHECK: type check at `items` failed: expected [int], got array of length 2; `[int]` is exactly one item, and `int[]` is any number of them
fn dynamic(value) any => value
pn accept(value) any^ { let items: [int] = dynamic(value) }
pn main() {
    accept([1])^
    accept([1, 2]) ^ { print(^.message) }
}
