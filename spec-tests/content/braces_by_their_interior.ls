// S16.4.1 to S16.4.3
// RUN: lambdac %s
// CHECK: [1, 2, true, true, null, "hi there"]
fn empty_body() {}
fn several() { "hi"; " "; "there" }
let record = if true {a: 1}
let block = { let y = 1 y + 1 };
[record.a, block, {} is map, (if (true) {} else 0) is map, empty_body(), several()]
