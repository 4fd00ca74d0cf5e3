// RUN: lambdac %s
// S4.4.2, S4.4.3, S4.4.4: the types alone decide the type of a result.
[type(1 + 1n), type(1 + 1.0), type(1n + 1.0), type(1 + 1m)];
// CHECK: [integer, float, decimal, decimal]
[type(1i8 + 1u8), type(1i32 + 1u32), type(1i64 + 1u64), type(1f16 + 1f32)];
// CHECK-NEXT: [i16, int64, u64, f32]
[type(1u8 + 1), type(1i64 + 1), type(1i64 + 0.5), type(1f32 + 1)]
// CHECK-NEXT: [int, integer, float, float]
