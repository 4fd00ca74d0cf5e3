// A pipe without results is null, adds nothing to an array literal, and is reduced as an empty array.
// RUN: lambdac %s
// CHECK: [true, [0, 9], 0, 0, null]
let xs = [1, 2]
let none = xs that (~ > 5);
[none == null, [0, xs that (~ > 5), 9], len(xs that (~ > 5)), sum(xs that (~ > 5)), max(xs that (~ > 5))]
