// RUN: lambdac %s
// S7.10.5: the functions go over arrays and keep their shape.
[round(2.5), round(-2.5), floor(-1.2), ceil(1.2), trunc(-1.9), sign(-0.5)];
// CHECK: [3, -3, -2, 2, -1, -1]
[type(floor(1.5)), type(floor(1)), type(abs(-1i8))];
// CHECK-NEXT: [float, int, i8]
[abs([[1, -2], [-3, 4]]), math.sqrt([4, "a"]), clip([-1, 5, 12], 0, 10)]
// CHECK-NEXT: [[[1, 2], [3, 4]], [2, nan], [0, 5, 10]]
