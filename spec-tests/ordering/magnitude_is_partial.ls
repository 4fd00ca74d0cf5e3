// RUN: lambdac %s
// S6.1.1, S6.1.2
fn below(a: any, b: any) any => a < b;
[below(1, 1.5m), below("B", "a"), below(t'2025-01-01', t'2025-01-01 00:01')];
// CHECK: [true, true, true]
[below('a', 'b'), below(1, "2"), below([1], [2]), below(t'10:00', t'2025')];
// CHECK-NEXT: [error, error, error, error]
[below(nan, 1), below(1, nan), below(null, 1)]
// CHECK-NEXT: [false, false, null]
