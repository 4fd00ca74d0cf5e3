// S7.9.3, S7.10.4: any other operation gives back the very error that it was given.
// RUN: lambdac %s
// CHECK: ["boom", "boom", "boom", "boom", "boom"]
// CHECK-NEXT: ["boom", "boom", "boom", "boom", "boom"]
let failure = error("boom");
[len(failure), name(failure), upper(failure), index_of("a", failure), failure.field] |> ~.message;
[failure in [1], failure at {a: 1}, "text" ++ failure, failure to 3, [1] | failure] |> ~.message
