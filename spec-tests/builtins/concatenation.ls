// `++` joins sequences as an array, and scalars as text. `null` adds nothing.
// RUN: lambdac %s
// CHECK: [[1, 2.5, "x"], [1, 2, 3], [1], [1]]
// CHECK-NEXT: ["n=1", "12", 'ab', "ab", "a"]
// CHECK-NEXT: [true, true]
[[1] ++ [2.5, "x"], (1 to 2) ++ [3], null ++ [1], [1] ++ null];
["n=" ++ 1, 1 ++ 2, 'a' ++ 'b', 'a' ++ "b", "a" ++ null]
fn joined(left, right) any => left ++ right;
[joined([1], 2) is error, joined({a: 1}, {b: 2}) is error]
