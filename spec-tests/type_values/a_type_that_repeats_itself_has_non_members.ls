// A single value counts as a run of one, so the test of `Nested[]` leads back to `Nested` with the same value.
// RUN: lambdac %s
// CHECK: [true, true, false, false]
type Nested = Nested[] | int;
[1 is Nested, [[1], 2] is Nested, "a" is Nested, [1, ["a"]] is Nested]
