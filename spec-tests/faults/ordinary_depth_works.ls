// S7.11.1: a recursion of 100,000 frames is no fault, in a task either.
// RUN: lambdac run %s
// CHECK: 100000 100000
fn depth(n) => if (n == 0) 0 else 1 + depth(n - 1)
pn measure() { return depth(100000) }
pn main() {
    print(measure(), wait(start(measure))^)
}
