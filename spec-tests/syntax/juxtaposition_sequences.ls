// S16.3.1: neighbours are separate items.
// RUN: lambdac %s
// CHECK: 1
// CHECK-NEXT: 2
// CHECK-NEXT: true
1 2 true
