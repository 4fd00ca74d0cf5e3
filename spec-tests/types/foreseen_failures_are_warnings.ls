// What only inference foresees still runs, and gives an error value.
// RUN: lambdac %s
// CHECK: [true, true, true, true, true]
fn add(a, b) => a + b
fn twice(n: int) => n * 2
fn relay(x) => twice(x)
fn apply(f) => f(1)
let answer = 42
let direct = "a" + 1 //~ WARNING E312 `+` is not defined for `string` and `int`
let inside = add("a", 1) //~ WARNING E312
let relayed = relay("a") //~ WARNING E207
let called = answer(1) //~ WARNING E212 `int` is not a function
let passed = apply(answer); //~ WARNING E212
[direct is error, inside is error, relayed is error, called is error, passed is error]
