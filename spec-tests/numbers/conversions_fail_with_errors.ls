// RUN: lambdac %s
// S4: a failed conversion is an error, never poison.
[int(-2.7), int("42"), int(7.9m), float("1,250.5"), decimal("1.50")];
// CHECK: [-2, 42, 7, 1250.5, 1.50]
[int("abc"), float("1e999"), i64(1e19), decimal("1.2.3"), u8("x")];
// CHECK-NEXT: [error, error, error, error, error]
[number("3"), type(number("3.0")), -"12", symbol(12)]
// CHECK-NEXT: [3, float, -12, '12']
