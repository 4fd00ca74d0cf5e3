// S13.3.2: each holds values while it is parked, and releases them when it is cancelled.
// With so many stacks it does not finish under valgrind.
// ENV: LAMBDAC_RUNNER=
// RUN: lambdac run %s
// CHECK: 10000
pn park(n) {
    let held = [n, "task " ++ n]
    receive()^
    return held
}
pn main() {
    let tasks = [for (n in 1 to 10000) start(park, [n])]
    sleep(1)^
    for task in tasks { cancel(task) }
    var cancelled = 0
    for task in tasks {
        wait(task) ^ { cancelled = cancelled + 1 }
    }
    print(cancelled)
}
