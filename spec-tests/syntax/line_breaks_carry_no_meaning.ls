// S16.1.1: the same statements, on one line and on several.
// RUN: lambdac %s
// CHECK: [3, 3]
let one_line = { let a = 1 let b = 2 a + b }
let several = {
    let a =
        1
    let b = 2
    a +
        b
};
[one_line, several]
