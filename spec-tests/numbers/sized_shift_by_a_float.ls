// RUN: lambdac run %s
// S4.4.4: a float count is truncated, and the shifted number keeps its type.
pn main() {
    for count in [1.0, 2.5] { print([shl(65u8, count), shr(-8i32, count)]) }
}
// CHECK: [130, -4][4, -2]
