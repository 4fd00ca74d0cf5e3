// S7.7.2, S7.7.4: the binding is never established, and a failed assignment changes nothing.
// RUN: lambdac run %s
// CHECK: [3, 201] [201, [1]]
fn unknown(x) any => x
fn declared(x) any {
    let n: int = unknown(x)
    n
}
pn store(var xs: int[], x) int^ {
    xs[0] = unknown(x)
    0
}
pn main() {
    var xs: int[] = [1]
    store(xs, 0.5) ^ { print([declared(3.0), declared("s").code], [^.code, xs]) }
}
