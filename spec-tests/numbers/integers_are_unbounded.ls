// RUN: lambdac %s
// S4.4.2: whole numbers stay exact at any size.
fn factorial(n) => if (n <= 1) 1n else n * factorial(n - 1);
[len(string(factorial(300))), factorial(300) div factorial(298)];
// CHECK: [615, 89700]
[shl(1n, 70), band(-1n, 255), shr(-5n, 1), bnot(0n)]
// CHECK-NEXT: [1180591620717411303424, 255, -3, -1]
