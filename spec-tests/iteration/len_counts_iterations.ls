// S8.3.1, S8.3.3: `len` is shallow, and is how often `for` goes round.
// RUN: lambdac %s
// CHECK: [[3, 3], [3, 3], [2, 2], [2, 2], [5, 5], [2, 2], [0, 0], [0, 0]]
fn turns(value) => sum([for (item in value) 1]);
["hé!", 'sym', [[1, 2], [3]], {a: null, b: 2}, 3 to 7, b'\xFF00', null, 5] |> [len(~), turns(~)]
