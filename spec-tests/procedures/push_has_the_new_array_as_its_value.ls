// RUN: lambdac run %s
// CHECK: [1, 2]
pn main() {
    var xs = [1]
    xs = push(xs, 2)
    print(xs)
}
