// S9.2.3
// RUN: lambdac run %s
// CHECK: [1, 2, 10, 20]
pn main() {
    var xs = [1, 2]
    for x in xs { push(xs, x * 10) }
    print(xs)
}
