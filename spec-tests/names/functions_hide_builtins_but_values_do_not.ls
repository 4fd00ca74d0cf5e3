// S12.2.1
// RUN: lambdac --deny-warnings %s
// CHECK: ["own", 5, "lambda"]
fn sum(items) => "own"
fn padded(len, items) => len + len(items)
let max = (items) => "lambda";
[sum([1]), padded(3, [1, 2]), max([1])]
