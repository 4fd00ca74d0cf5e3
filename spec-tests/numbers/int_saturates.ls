// RUN: lambdac %s
// S4.1.1, S4.1.2: past 53 bits an int becomes an infinity, which is still an int.
let top = math.max_int;
[top + 1, -top - 1, top * top, top - 1];
// CHECK: [inf, -inf, inf, 9007199254740990]
[type(top + 1), (top + 1) - (top + 1), (top + 1) * 0];
// CHECK-NEXT: [int, nan, nan]
[shl(1, 52), shl(1, 53), shl(-3, 62), bnot(top)]
// CHECK-NEXT: [4503599627370496, inf, -inf, -inf]
