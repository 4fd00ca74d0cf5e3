// S13.1.5
// RUN: lambdac run %s
// CHECK: broken
pn fail() int^ { raise error("broken") }
pn main() {
    wait(start(fail)) ^ { print(^.message) }
}
