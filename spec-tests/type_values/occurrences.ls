// A count in brackets bounds the length of an array.
// RUN: lambdac %s
// CHECK: [true, false, true, false, true, false]
type Pair = int[2]
type Few = string[1, 2]
type Many = int[2+];
[[1, 2] is Pair, [1] is Pair, ["a"] is Few, ["a", "b", "c"] is Few, (1 to 5) is Many, [1, 2.5] is Many]
