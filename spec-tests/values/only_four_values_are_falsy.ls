// RUN: lambdac %s
// S3.1, S3.2, S3.3: zero, nan and empty containers are truthy.
fn truth(value: any) => if (value) 1 else 0;
[truth(null), truth(false), truth(""), error("no") or 0];
// CHECK: [0, 0, 0, 0]
[truth(0), truth(-0.0), truth(nan), truth([]), truth({}), truth('a'), truth(int)]
// CHECK-NEXT: [1, 1, 1, 1, 1, 1, 1]
fn quotient(a, b) => a div b or 0;
[quotient(1, 0), int("abc") or 0]
// CHECK-NEXT: [inf, 0]
