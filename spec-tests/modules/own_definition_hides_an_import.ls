// RUN: lambdac --deny-warnings %s
// CHECK: ["mine", 2]
import .parts.counting
fn next(n) => "mine";
[next(1), step]
