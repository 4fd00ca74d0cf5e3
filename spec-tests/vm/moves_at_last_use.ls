// The array moves into the write, so that it is written in place, and the loop needs no moves between slots.
// RUN: lambdac --emit=bytecode run %s
// CHECK: ::fill_squares
// CHECK: set_index s0!,
pn fill_squares(xs, count) {
    for i in 0 to count - 1 { xs[i] = i * i }
}
pn main() {
    var xs = fill(3, 0)
    fill_squares(xs, 3)
}
