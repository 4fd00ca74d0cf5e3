// S7.2.4: `limit` picks the first matches and `last` the last; 0 means none, and both is an error.
// RUN: lambdac %s
// CHECK: ["b-b-a", "a-a-b", "a-a"]
// CHECK-NEXT: [true, true, true]
[replace("a-a-a", "a", "b", {limit: 2}), replace("a-a-a", "a", "b", {last: 1}), replace("a-a", "a", "b", {limit: 0})];
[replace("a", "a", "b", {limit: 1, last: 1}) is error, find("a", "a", {limit: -1}) is error, take([1], -1) is error]
