// S7.6.1, S7.6.2: `^` is the innermost error, the second arm rebinds `~`, and the first leaves it alone.
// RUN: lambdac %s
// CHECK: ["ab", [11, "x2"], 8]
fn fail(text) int^ => raise error(text)
fn check(n) int^ => if (n == 1) 10 else raise error("x");
[
    fail("a") ^ { ^.message ++ fail("b") ^ { ^.message } },
    ([1, 2] |> check(~) ^ { ^.message ++ ~ } ~ { ~ + 1 }),
    1 + fail("c") ^ { 7 }
]
