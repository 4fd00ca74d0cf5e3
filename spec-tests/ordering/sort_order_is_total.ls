// RUN: lambdac %s
// S6.2.1, S6.2.2, S6.2.3
sort([nan, [1], "a", 'a', t'2025', 2, true, false, null])
// CHECK: [null, false, true, 2, t'2025', 'a', "a", [1], nan]
sort([[1, 2], [1], [0, 9], 2.5m, 2n, 3u8])
// CHECK-NEXT: [2, 2.5, 3, [0, 9], [1], [1, 2]]
sort([{b: 1, a: 2}, {a: 1, b: 9}]) |> ~.b
// CHECK-NEXT: [9, 1]
sort([1.0, 1, 1n]) |> type(~)
// CHECK-NEXT: [float, int, integer]
