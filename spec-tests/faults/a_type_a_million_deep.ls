// Dropping it uses bounded stack.
// RUN: lambdac run %s
// CHECK: dropped
pn nest() {
    var nested = int
    for level in 1 to 1000000 { nested = nested & int }
    nested = null
    print("dropped")
}
// A task has the smaller stack.
pn main() { wait(start(nest))^ }
