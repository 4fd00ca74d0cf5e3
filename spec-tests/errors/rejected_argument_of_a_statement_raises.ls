// S11.4.1: a failed check is never silent.
// RUN: lambdac run %s
// CHECK-NOT: not reached
fn unknown(x) any => x
pn take_int(n: int) { print(n) } //~ ERROR E201
pn main() {
    take_int(unknown("s"))
    print("not reached")
}
