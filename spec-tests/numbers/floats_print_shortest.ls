// RUN: lambdac %s
// S4.8.1, S4.8.2: a result round-trips, while `string()` keeps six digits.
[0.1 + 0.2, 1e21, 1e20, 1.5e-7, 2.0];
// CHECK: [0.30000000000000004, 1e+21, 100000000000000000000, 1.5e-7, 2]
[string(1 / 3), string(1234567.0), string(0.00001), string(9007199254740991)]
// CHECK-NEXT: ["0.333333", "1.23457e+06", "1e-05", "9007199254740991"]
