// RUN: lambdac %s
// S5.1.1, S5.1.2: families differ quietly, and poison equals nothing.
fn same(a: any, b: any) => a == b;
[same(1, "1"), same("a", 'a'), same(null, false), same([], {})];
// CHECK: [false, false, false, false]
[[1, {a: [2]}] == [1, {a: [2]}], [1, {a: [2]}] != [1, {a: [3]}]]
// CHECK-NEXT: [true, true]
let poisoned = [nan];
[poisoned == poisoned, error("a") == error("a")]
// CHECK-NEXT: [false, false]
