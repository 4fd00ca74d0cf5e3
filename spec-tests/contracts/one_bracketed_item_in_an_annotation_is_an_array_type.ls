// S11.1.1 makes `[int]` exactly one int. An annotation takes it for `int[]`, and a named type teaches that spelling.
// RUN: lambdac %s
// CHECK: [3, 0, false, error]
// CHECK-NEXT: "{{.*}}expected [int], got array of length 2; `[int]` is exactly one item, and `int[]` is any number of them"
type Single = [int]
fn total(items: [int]) => sum(items) //~ WARNING E201 exactly one item
fn only(items: Single) int | error => items[0]
fn hidden(value: any) any => value;
[total([1, 2]), total([]), [1, 2] is [int], total(hidden(["a"]))];
only(hidden([1, 2])) ^ { ^.message }
