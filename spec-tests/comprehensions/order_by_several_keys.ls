// S6.2.3, S14.1.2: later keys break ties, and the window applies before the body.
// RUN: lambdac %s
// CHECK: ["a2", "a1", "b3", "b1"]
// CHECK-NEXT: ["a", 2, "b", 1]
let rows = [{k: "b", n: 1}, {k: "a", n: 1}, {k: "b", n: 3}, {k: "a", n: 2}]
for (row in rows order by row.k, row.n desc) row.k ++ row.n
for (row in rows, let n = row.n order by row.k, n limit 2 offset 1) for (part in [row.k, n]) part
