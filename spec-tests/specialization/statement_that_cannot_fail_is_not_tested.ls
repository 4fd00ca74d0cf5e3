// RUN: lambdac run --emit=mono %s
// CHECK-NOT: drop_error
pn show(n) { print(n + 1) }

pn main() {
    for i in 1 to 3 { show(i) }
    print("done")
}
