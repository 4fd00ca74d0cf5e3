// RUN: lambdac %s
// S12.1: the same seed gives the same number and the same next seed.
let first, seed = math.random(7)
let second, unused = math.random(seed);
[math.random(7) == [first, seed], first != second, 0 <= first and first < 1, type(seed)]
// CHECK: [true, true, true, int64]
