// S13.1.1, S13.1.2: a task first runs when its parent parks, and any `pn` may suspend.
// RUN: lambdac run %s
// CHECK: parent child 5
pn add(a, b) {
    print("child ")
    sleep(1)^
    return a + b
}
pn main() {
    let sum = start(add, [2, 3], {mode: 'task'})
    print("parent ")
    print(wait(sum)^)
}
