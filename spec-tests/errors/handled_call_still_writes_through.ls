// S7.6.7
// RUN: lambdac run %s
// CHECK: [0, 1, 2] 1
pn record(log, n) int^ {
    push(log, n)
    if (n == 1) { raise error("one") }
    n
}
pn main() {
    var log = []
    var failures = 0
    for n in 0 to 2 { record(log, n) ^ { failures = failures + 1 } }
    print(log, failures)
}
