// RUN: lambdac --deny-warnings %s
// CHECK: [3, 2, 8, true, true]
import math, m: math;
[math.sqrt(9), cbrt(8), m.pow(2, 3), pi == m.pi, math.max_int + 1 == inf]
