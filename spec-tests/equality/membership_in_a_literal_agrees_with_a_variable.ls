// S8.1.1: `in` compares by `==`, and gives back an error (S7.9.3), however the array is written.
// RUN: lambdac %s
// CHECK: [true, true, true, true, false, true, false, false, false, error]
// CHECK-NEXT: [true, true, true, true, false, true, false, false, false, error]
// CHECK-NEXT: false
let choices = [1, "a", 'b']
let values = [1, 1.0, 1m, "a", 'a', 'b', null, [1], nan, error("broken")];
[for (value in values) value in [1, "a", 'b']];
[for (value in values) value in choices];
1 in []
