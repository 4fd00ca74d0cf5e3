// S9.1.3: paths that share a prefix can both be written, directly and through a function value.
// RUN: lambdac run %s
// CHECK: { left: [2], right: [1]}
pn move_last(from, into) {
    push(into, from[last])
    splice(from, len(from) - 1, 1)
}
pn main() {
    var state = {piles: {left: [1, 2], right: []}}
    move_last(state.piles.left, state.piles.right)
    move_last(state.piles.left, state.piles.right)
    let indirect = [move_last][0]
    state.piles.right = reverse(state.piles.right)
    indirect(state.piles.right, state.piles.left)
    print(state.piles)
}
