// S8.1.1: `in` is about values and `at` about names, in loops and in tests alike.
// RUN: lambdac %s
// CHECK: [true, false, true, true, true, false]
// CHECK-NEXT: [[1, null], ['x', 'y']]
// CHECK-NEXT: [true, true, true, true, false]
let point = {x: 1, y: null};
[1 in point, 'x' in point, null in point, 'x' at point, "y" at point, 'z' at point];
[[for (v in point) v], [for (k at point) k]];
[2.0 in [1, 2], 3 in 1 to 5, "c" in "a" to "e", "ell" in "hello", 1 in null]
