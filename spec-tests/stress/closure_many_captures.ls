// A closure with 24 captures of mixed types reads every one of them from the right slot.
// RUN: lambdac %s
fn build(n, s) {
    let j1 = n + 1, j2 = n + 2, j3 = n + 3, j4 = n + 4, j5 = n + 5, j6 = n + 6, j7 = n + 7, j8 = n + 8
    let x1 = n + 0.5, x2 = n + 0.25, x3 = n + 0.125, x4 = n - 0.5, x5 = n - 0.25, x6 = n - 0.125
    let s1 = s ++ "1", s2 = s ++ "2", s3 = s ++ "3", s4 = s ++ "4"
    let b1 = n > 50, b2 = n <= 50
    let a1 = [n, n + 1], a2 = [s, n]
    let m1 = {v: n * 2}
    let g1 = (k) => k * n
    let reader = (k) => [
        j1 + 2 * j2 + 3 * j3 + 4 * j4 + 5 * j5 + 6 * j6 + 7 * j7 + 8 * j8 + k,
        [x1, x2, x3, x4, x5, x6],
        s4 ++ s3 ++ s2 ++ s1,
        b1, b2, a1[1], a2[0], m1.v, g1(k)
    ]
    reader
}

let low = build(1, "a")
let high = build(100, "b")

low(0)
high(3)
low(1000)

// CHECK: [240, [1.5, 1.25, 1.125, 0.5, 0.75, 0.875], "a4a3a2a1", false, true, 2, "a", 2, 0]
// CHECK-NEXT: [3807, [100.5, 100.25, 100.125, 99.5, 99.75, 99.875], "b4b3b2b1", true, false, 101, "b", 200, 300]
// CHECK-NEXT: [1240, [1.5, 1.25, 1.125, 0.5, 0.75, 0.875], "a4a3a2a1", false, true, 2, "a", 2, 1000]
