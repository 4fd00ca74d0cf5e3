// S7.2.2: `last` is one below the length of the innermost subscripted container.
// RUN: lambdac %s
// CHECK: [30, 20, [20, 30], "o", null]
// CHECK-NEXT: [20, 6]
let items = [10, 20, 30];
[items[last], items[last - 1], items[1 to last], "héllo"[last], [][last]];
[items[[0, 1][last]], [[1, 2], [3, 4], [5, 6]][last][last]]
