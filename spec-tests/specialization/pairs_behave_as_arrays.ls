// A short array in registers is an array wherever it goes.
// RUN: lambdac run %s
// CHECK: [1, "a", null, null, 2, true]
// CHECK-NEXT: [[1, "a"], [9, "a", 0.5], 3]
// CHECK-NEXT: [55, 89]
// CHECK-NEXT: ["odd", 0.5]
// CHECK-NEXT: [[1, [2, [3, null]]], 6]
fn pair(first, second) => [first, second]
fn fibonacci(count, state) => if (count == 0) state else fibonacci(count - 1, [state[1], state[0] + state[1]])
fn even(count) => if (count == 0) ["even", 1.5] else odd(count - 1)
fn odd(count) => if (count == 0) ["odd", 0.5] else even(count - 1)
fn total(list) => if (list == null) 0 else list[0] + total(list[1])
pn show(value) { print(value); print("\n") }

pn main() {
    let one = len(sys.proc.self.argv)
    let both = pair(one, "a")
    show([both[0], both[1], both[2], both.name, len(both), both == [1, "a"]])
    var changed = both
    changed[0] = 9
    push(changed, 0.5)
    show([both, changed, len(changed)])
    show(fibonacci(9 + one, [0, 1]))
    let name, weight = even(one + 2)
    show([name, weight])
    let list = pair(one, pair(2, pair(3, null)))
    show([list, total(list)])
}
