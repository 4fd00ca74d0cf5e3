// S16.6.1 and S16.6.2 forbid these heads, but each has only one reading.
// RUN: lambdac %s
// CHECK: [1, 2]
let a = if true 1 else 0 //~ WARNING E100 should be in braces
let b = if (true) and (a == 1) { 2 }; //~ WARNING E100 goes on after its parentheses
[a, b]
