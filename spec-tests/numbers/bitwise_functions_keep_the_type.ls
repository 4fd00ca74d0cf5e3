// RUN: lambdac %s
// S4.1.2, S4.4.4
[band(12, 10), bor(12, 3), bxor(12, 10), bnot(5), shr(-8, 2)];
// CHECK: [8, 15, 6, -6, -2]
[bnot(0u8), shl(1i8, 7), shl(1u8, 8), shr(-1i32, 40)];
// CHECK-NEXT: [255, -128, 0, -1]
[ushr(-1i8, 1), ushr(-1, 28), type(ushr(8, 1)), shl(1, -1)]
// CHECK-NEXT: [127, 15, u32, error]
