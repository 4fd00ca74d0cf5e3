// S13.3.1, S13.3.2: cancellation is an error at a park point, and the parent waits for the cleanup.
// RUN: lambdac run %s
// CHECK: cleanup 319 boom
pn child() {
    sleep(60000) ^ { print("cleanup", ^.code, "") }
}
pn parent() int^ {
    start(child)
    sleep(1)^
    raise error("boom")
}
pn main() {
    parent() ^ { print(^.message) }
}
