// More integer and float arguments than there are registers, where LLVM 22 miscompiles `musttail`.
// RUN: lambdac %s
// CHECK: [2000036, 500045]
fn ping(n, a, b, c, d, e, f, g, h) => if (n == 0) a + b + c + d + e + f + g + h else pong(n - 1, b, c, d, e, f, g, h, a + 1, 0)
fn pong(n, a, b, c, d, e, f, g, h, spare) => ping(n, a + spare, b, c, d, e, f, g, h)

fn rise(n, a, b, c, d, e, f, g, h, i) =>
    if (n == 0) a + b + c + d + e + f + g + h + i else fall(n - 1, b, c, d, e, f, g, h, i, a + 0.25)
fn fall(n, a, b, c, d, e, f, g, h, i) => rise(n, a, b, c, d, e, f, g, h, i);

[ping(2000000, 1, 2, 3, 4, 5, 6, 7, 8), rise(2000000, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 9.0)]
