// RUN: lambdac run %s
// CHECK: 1 true handled [error]
// STDERR-NOT: warning
fn failure() => error("no")
pn fails() int^ { raise error("no") }

pn main() {
    failure() or 0
    failure() is error
    failure() ^ { 0 }
    fails() ^ { null }
    let kept = failure()
    if kept is error { null }
    print(failure() or 1, kept is error, failure() ^ { "handled" }, [kept])
}
