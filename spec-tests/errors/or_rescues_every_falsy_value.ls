// S7.5.3, S7.6.6: `or` takes all that is falsy, and a handler only errors.
// RUN: lambdac %s
// CHECK: [1, 2, 3, 0, null, ""]
fn fail() int^ => raise error("no")
fn pass(x) any^ => x;
[fail() or 1, null or 2, "" or 3, 0 or 4, pass(null) ^ { 5 }, pass("") ^ { 6 }]
