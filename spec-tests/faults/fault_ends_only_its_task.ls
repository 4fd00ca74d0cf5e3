// S7.11.2, S13.1.5: the task completes with the fault, and its children are cancelled.
// RUN: lambdac run %s
// CHECK: child cancelled 308
fn endless(n) => n + endless(n + 1)
pn child() {
    receive() ^ { print("child cancelled ") }
}
pn worker() {
    start(child)
    sleep(1)^
    print(endless(0))
}
pn main() {
    wait(start(worker)) ^ { print(^.code) }
}
