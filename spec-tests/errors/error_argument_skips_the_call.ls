// S7.7.3, S11.4.3: only a parameter whose type admits errors is given one.
// RUN: lambdac %s
// CHECK: ["e", "e", "entered", "entered", 201]
fn plain(x) any => "entered"
fn typed(x: int) any => "entered"
fn open(x: any) any => "entered"
fn either(x: int | error) any => "entered"
fn unknown(x) any => x
let e = error("e");
[plain(e).message, typed(e).message, open(e), either(e), typed(unknown("s")).code]
