// RUN: lambdac run --strict --deny-warnings %s
// CHECK: 1 2
pn main() {
    var state = {count: 1}
    var undo = []
    push(undo, state)
    state.count = 2
    print(undo[0].count, state.count)
}
