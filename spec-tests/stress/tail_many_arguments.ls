// Self tail calls that rotate more int and float arguments than fit in registers keep every one in place.
// RUN: lambdac %s
fn ints(n, a, b, c, d, e, f, g, h, i, j, k) =>
    if (n == 0) [a, b, c, d, e, f, g, h, i, j, k]
    else ints(n - 1, b, c, d, e, f, g, h, i, j, k, a + 1)

fn floats(n, a, b, c, d, e, f, g, h, i, j, k) =>
    if (n == 0) [a, b, c, d, e, f, g, h, i, j, k]
    else floats(n - 1, k + 0.5, a, b, c, d, e, f, g, h, i, j)

fn both(n: int, a: int, p: float, b: int, q: float, c: int, r: float, d: int, s: float,
        e: int, t: float, f: int, u: float, g: int, v: float) =>
    if (n == 0) [a, p, b, q, c, r, d, s, e, t, f, u, g, v]
    else both(n - 1, b, v, c, p, d, q, e, r, f, s, g, t, a + 2, u + 0.5)

ints(2000000, 100, 200, 300, 400, 500, 600, 700, 800, 900, 1000, 1100)
floats(2000000, 1.25, 2.25, 3.25, 4.25, 5.25, 6.25, 7.25, 8.25, 9.25, 10.25, 11.25)
both(2000000, 10, 1.25, 20, 2.25, 30, 3.25, 40, 4.25, 50, 5.25, 60, 6.25, 70, 7.25)

// CHECK: [182118, 182218, 182318, 182418, 182518, 182618, 182718, 182818, 182918, 181919, 182019]
// CHECK-NEXT: [90919.75, 90920.75, 90910.25, 90911.25, 90912.25, 90913.25, 90914.25, 90915.25, 90916.25, 90917.25, 90918.25]
// CHECK-NEXT: [571458, 142863.75, 571468, 142864.25, 571478, 142858.25, 571488, 142859.25, 571498, 142860.25, 571440, 142861.25, 571450, 142862.75]
