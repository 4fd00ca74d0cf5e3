// S11.2.2
// RUN: lambdac %s
// CHECK: ["float", "error", "type"]
fn kind(x: any) => match x { case float: "float" case error: "error" case type: "type" default: "other" };
[kind(nan), kind(error("e")), kind(type(error("e")))]
