// S10.4.1, S10.4.2, S10.5.1, S10.5.2
// RUN: lambdac %s
// CHECK: [[3, 3, 3], /.a, /, [2, 2]]
let rows = [1, 2, 3]
let path = /.a.b;
[(rows |> len(~~)), path.~~, path./, ([[1], [2]] |> len(~./))]
