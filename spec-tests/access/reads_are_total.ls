// S7.1.1: what is not there is `null`, through any chain; past the end of a string it is `""`.
// RUN: lambdac %s
// CHECK: ["Ada", null, null, null]
// CHECK-NEXT: [null, null, 2, null, null, null]
// CHECK-NEXT: ["é", "", "default"]
let data = {users: [{name: "Ada"}]};
[data.users[0].name, data.users[5].name, data.missing.deeper[2], data.users[5].age + 1];
[[1, 2][2], [1, 2][0.5], [1, 2][1.0], [1, 2][null], (1 to 3)[3], (5)[0]];
["héllo"[1], "héllo"[5], [1, 2][9] or "default"]
