// RUN: lambdac %s
// S5.2.1
[1 == 1.0, 1 == 1n, 1 == 1.00m, 1u8 == 1i64, -0.0 == 0, 0.5f16 == 0.5];
// CHECK: [true, true, true, true, true, true]
[9007199254740993i64 == 9007199254740992.0, 18446744073709551615u64 > -1i64]
// CHECK-NEXT: [false, true]
