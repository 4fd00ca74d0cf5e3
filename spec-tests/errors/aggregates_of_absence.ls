// S7.3.1, S7.3.2
// RUN: lambdac %s
// CHECK: [null, 0, null, null, null]
[sum([1, null]), sum([]), min([]), max([]), avg([])]
