// S7.11.4: what was printed before a fault is shown, even if it is `print` that faults.
// RUN: lambdac run --aliasing %s
// CHECK: before
// STDERR: error[E308]
// EXIT: 1
pn main() {
    var ring = [null]
    ring[0] = ring
    print("before\n")
    print(ring)
}
