// S7.11.2: a fault passes through `fn` frames to the nearest handler of a `pn` call.
// RUN: lambdac run %s
// CHECK: 308 308 done
fn endless(n) => n + endless(n + 1)
pn work() int^ { return endless(0) }
pn main() {
    for attempt in 1 to 2 {
        work() ^ { print(^.code, "") }
    }
    print("done")
}
