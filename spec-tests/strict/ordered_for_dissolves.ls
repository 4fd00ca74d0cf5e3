// RUN: lambdac --strict %s
// RUN: lambdac %s
// CHECK: [0, 1, 2, 3]
// CHECK-NEXT: [0, 1, 2]
// CHECK-NEXT: 3
// CHECK-NEXT: [0, [1, 2, 3]]
// CHECK-NEXT: [0, [1, 2]]
// CHECK-NEXT: 1
let items = [3, 1, 2];
[0, for (x in items order by x) x];
[0, for (x in items order by x limit 2) x]
len(<list for (x in items order by x) <item x>>)
