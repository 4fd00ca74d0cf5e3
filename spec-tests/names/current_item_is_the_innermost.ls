// S10.1.2, S10.1.3: only a free `~` makes a pipe map.
// RUN: lambdac --deny-warnings %s
// CHECK: [3, 30]
// CHECK: [11, 12]
// CHECK: [1, 2, 30, 40]
// CHECK: [0, "b1"]
let rows = [[1, 2], [10, 20]];
[rows |> sum(for (n in ~) n)];
[[1, 2] |> (let n = ~, n + 10)];
[[1, 2] |> concat([3, 4] |> ~ * 10)];
[[5, "b"] |> match ~ { case int: ~# default: ~ ++ ~# }]
