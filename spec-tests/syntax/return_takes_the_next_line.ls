// S16.2.5
// RUN: lambdac run %s
// CHECK: 42
pn answer() {
    return
        42
}
pn main() { print(answer()) }
