// RUN: lambdac %s
// S7.3
let sample = [2, 4, 4, 4, 5, 5, 7, 9];
[math.median(sample), math.deviation(sample), math.quantile(sample, 0.75), argmax(sample)];
// CHECK: [4.5, 2, 5.5, 7]
[math.cumsum([1, 2, 3]), math.norm([3, 4]), max([1, 2.5, 2m]), min([1, nan])]
// CHECK-NEXT: [[1, 3, 6], 5, 2.5, nan]
