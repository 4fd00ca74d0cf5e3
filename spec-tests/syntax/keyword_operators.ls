// Each of these operators is a word (S10.3.1).
// RUN: lambdac %s
// CHECK: [2, "b", false]
// CHECK-NEXT: [true, true, true, 3]
// CHECK-NEXT: [[2, 3], [1, 3]]
// CHECK-NEXT: [[false, true, false], [true, false, true]]
// CHECK-NEXT: [[true, false, false], [true, true, false], [false, false, true], [false, true, true]]
let items = [1, 2, 3];
[1 and 2, null or "b", not 0];
[1 is int, 2 in 1 to 3, 'a' at {a: 1}, 7 div 2];
[[items that (~ > 1)], [for (item in items where item != 2) item]];
[items eq 2, items ne 2];
[items lt 2, items le 2, items gt 2, items ge 2]
