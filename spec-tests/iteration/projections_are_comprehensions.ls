// S8.4.1: the keys, values and names of a container are each a `for`.
// RUN: lambdac %s
// CHECK: [['id', 0], [7, "text"], ['id']]
let node = <a id: 7, "text">;
[[for (k, v in node) k], [for (k, v in node) v], [for (k at node) k]]
