// Through paths, methods, function values and nested procedures.
// RUN: lambdac run --deny-warnings %s
// CHECK: [2, [1, 1], 1]
type Counter { count: int = 0, pn bump() { count = count + 1 } }
pn bump_twice(counter) { counter.bump(); counter.bump() }
pn add_one(items) { push(items, 1) }
pn call(action, target) { action(target) }
pn main() {
    var state = {counter: <Counter>, log: []}
    var seen = []
    pn note() { add_one(seen) }
    bump_twice(state.counter)
    add_one(state.log)
    call(add_one, state.log)
    note()
    print([state.counter.count, state.log, len(seen)])
}
