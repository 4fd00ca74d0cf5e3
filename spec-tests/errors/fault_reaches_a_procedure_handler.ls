// S7.11.2: a fault passes through `fn` frames and their handlers.
// RUN: lambdac run %s
// CHECK: 308 after
fn endless(n) int^ => 1 + endless(n + 1) ^ { 0 }
pn work() int^ { endless(0)^ }
pn main() {
    work() ^ { print(^.code) }
    print(" after")
}
