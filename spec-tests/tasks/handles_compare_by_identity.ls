// S13.1.3
// RUN: lambdac run %s
// CHECK: true false
pn who() { return self() }
pn main() {
    let first = start(who)
    let second = start(who)
    print(wait(first)^ == first, first == second)
}
