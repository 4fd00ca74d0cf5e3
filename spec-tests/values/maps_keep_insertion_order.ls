// S2.3.1: keys stay in the order in which they came, and equality ignores that order.
// RUN: lambdac %s
// CHECK: ['z', 'a', 'm']
// CHECK-NEXT: ['z', 'a', 'b']
// CHECK-NEXT: [3, 'one', 2.5]
// CHECK-NEXT: true
[for (k at {z: 1, a: 2, m: 3}) k];
[for (k at {*:{z: 1, a: 2}, z: 5, b: 6}) k];
[for (k, v in map([3, "c", "one", "a", 2.5, "b"])) k];
{z: 1, a: 2} == {a: 2, z: 1}
