// S12.3
// RUN: lambdac --deny-warnings %s
// CHECK: [[1, 2, 9], [4, 5, 3], [7, 8, 3]]
fn triple(a, b = a + 1, c = 3) => [a, b, c];
[triple(1, c: 9), triple(b: 5, a: 4), (7 |> triple(b: 8))]
