// S16.4.2, S16.4.3
// RUN: lambdac %s
// CHECK: [true, true, false]
fn branch() => if (true) {}
fn body() {}
let arrow = () => {};
[branch() is map, arrow() is map, body() is map]
