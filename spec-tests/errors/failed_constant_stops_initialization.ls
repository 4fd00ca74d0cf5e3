// S7.7.6
// RUN: lambdac run %s
// CHECK-NOT: not reached
fn load() int^ => raise error("no configuration") //~ ERROR E318
let setting = load()^
pn main() { print("not reached") }
