// S16.6.1, S16.6.3, S16.6.4
// RUN: lambdac %s
// CHECK: [1, 1, null, 2, 3, 3, "int"]
[
    if (true) 1,
    if true { 1 },
    if (false) 1,
    if (true) if (false) 1 else 2,
    sum(for (x in [1, 2]) x),
    sum(for x in [1, 2] { x }),
    match 1 { case string: "string" case int { "int" } }
]
