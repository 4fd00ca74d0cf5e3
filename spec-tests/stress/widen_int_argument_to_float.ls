// An int passed to a float parameter is converted by value, directly, dynamically and from a container.
// RUN: lambdac %s
fn half(x: float) => x / 2
fn doubled(x: float) float => x * 2
fn blend(a: float, n: int, b: float) => a * n + b / 4
fn padded(x: float, margin: float = 1) => x + margin / 8
fn decay(x: float, n: int) float => if (n == 0) x else decay(x / 2, n - 1)
fn untyped(x) => x * 2
fn through(f, x) => f(x)

let mixed = [3, 0.5, -7]
let biggest = 9007199254740991;

[half(7), half(7.5), half(-1), half(len("abc"))];
[blend(1, 2, 3), blend(0.5, 3, 1), padded(2), padded(2, 3), decay(5, 3)];
[for (x in mixed) half(x)];
[through(half, 9), through(half, 0.5), through(doubled, 21)];
[type(doubled(4)), type(through(doubled, 4)), type(decay(4, 0)), type(untyped(4)), type(untyped(4.0))];
[doubled(biggest) == 18014398509481982.0, untyped(biggest)]

// CHECK: [3.5, 3.75, -0.5, 1.5]
// CHECK-NEXT: [2.75, 1.75, 2.125, 2.375, 0.625]
// CHECK-NEXT: [1.5, 0.25, -3.5]
// CHECK-NEXT: [4.5, 0.25, 42]
// CHECK-NEXT: [float, float, float, int, float]
// CHECK-NEXT: [true, inf]
