// A builtin with one form drops further arguments. One with several forms has no such reading.
// RUN: lambdac %s
// CHECK: [2, 3, error]
[
    round(1.55, 1), //~ WARNING E206 `round` does not take 2 arguments
    reduce([1, 2], (a, b) => a + b, 10), //~ WARNING E206 `reduce` does not take 3 arguments
    min(3, 2, 1) //~ WARNING E206 `min` does not take 3 arguments
]
