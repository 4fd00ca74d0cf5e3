// RUN: lambdac %s
// S4.1.3: only the true result saturates, not a step on the way.
let top = math.max_int;
[sum([top, 2, -5]), sum([top, 1]), math.prod([top, top, 0])];
// CHECK: [9007199254740988, inf, 0]
[sum(1 to 100000000), math.dot([top, top], [top, -top])]
// CHECK-NEXT: [5000000050000000, 0]
