// S8.2.1: maps are keyed by symbol, sequences by position, and elements by both.
// RUN: lambdac %s
// CHECK: [0, 1]
// CHECK-NEXT: [[0, "h"], [1, "é"]]
// CHECK-NEXT: [['id', 7], [0, "text"]]
// CHECK-NEXT: [['a', 1], ['b', 2]]
[for (k, v in [10, 20]) k];
[for (k, v in "hé") [k, v]];
[for (k, v in <a id: 7, "text">) [k, v]];
{a: 1, b: 2} |> [~#, ~]
