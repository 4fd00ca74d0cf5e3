// S10.1.3: a name in scope wins, and a builtin is still callable.
// RUN: lambdac --deny-warnings %s
// CHECK: ["Grace"]
let least = 30
let people = [{name: "Ada", age: 36, least: 99}, {name: "Grace", age: 45}, {name: "Linus", age: 21}];
[people that (age > least and len(name) > 3) |> ~.name]
