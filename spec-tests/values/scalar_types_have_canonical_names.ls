// RUN: lambdac %s
// S2.1.1, S2.1.2: `type()` names the type itself, never an alias or a union.
[type(true), type(1), type(1n), type(1.5), type(1.5m), type(2j)];
// CHECK: [bool, int, integer, float, decimal, complex]
[type(1i8), type(1u32), type(1i64), type(1u64), type(1f16), type(1f64)];
// CHECK-NEXT: [i8, u32, int64, u64, f16, float]
[type("a"), type('a'), type(b'\xFF'), type(t'2025')];
// CHECK-NEXT: [string, symbol, binary, datetime]
[1 is number, 1.5m is number, "1" is number]
// CHECK-NEXT: [true, true, false]
