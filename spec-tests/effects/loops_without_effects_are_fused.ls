// RUN: lambdac run --emit=lir %s
fn double(x) => x * 2
fn quadruple(x) => double(double(x))
// CHECK: ::main {
// CHECK-NOT: append
// CHECK: return
pn main() { for y in (1 to 9 |> quadruple(~)) { print(y) } }
