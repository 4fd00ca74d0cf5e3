// RUN: lambdac %s
// S4.3.1, S4.3.3: the suffix names the type, whatever the value.
[type(10), type(10.0), type(10e-1), type(100m), type(1e3n)];
// CHECK: [int, float, float, decimal, integer]
[1e3n, 100m, 1.50m, 0xFF]
// CHECK-NEXT: [1000, 100, 1.50, 255]
