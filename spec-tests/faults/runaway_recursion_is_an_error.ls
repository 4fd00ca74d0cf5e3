// S7.11.4: an unhandled fault ends the program with a report, after what it printed.
// RUN: lambdac run %s
// CHECK: before
// STDERR: error[E308]: Stack overflow
// EXIT: 1
fn endless(n) => n + endless(n + 1)
pn main() {
    print("before")
    print(endless(0))
}
