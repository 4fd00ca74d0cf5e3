// RUN: lambdac %s
// S7.3.1, S7.3.2
[sum([1, null]), avg([1, null]), min([1, null]), math.median([1, null])];
// CHECK: [null, null, null, null]
[avg([1, null, 3], skip_null: true), math.variance([1, null, 3], skip_null: true)];
// CHECK-NEXT: [2, 1]
[sum([]), math.prod([]), avg([]), max([]), argmin([])]
// CHECK-NEXT: [0, 1, null, null, null]
