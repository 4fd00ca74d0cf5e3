// RUN: lambdac %s
// S4.4: an int or a float meets a complex number as its real part.
[(1 + 2j) * (3 - 1j), (1 + 2j) / 1j, -(1 + 2j), conj(1 + 2j)];
// CHECK: [5+5j, 2-1j, -1-2j, 1-2j]
[abs(3 + 4j), real(3 + 4j), math.sqrt(complex(-4)), complex(2, 0) == 2]
// CHECK-NEXT: [5, 3, 0+2j, true]
