// S16.2.1, S16.2.2, S16.2.4
// RUN: lambdac %s
// CHECK: [3, "ab", true, 7]
let total = [1, 2]
    |> sum
let text = "a"
    ++ "b"
let both = total == 3
    and text == "ab"
let inner = {a: {b: 7}}
    .a
    .b;
[total, text, both, inner]
