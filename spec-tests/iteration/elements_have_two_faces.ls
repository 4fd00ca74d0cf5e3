// S8.1.2: `in` covers attribute values and then children; `at` covers attribute names.
// RUN: lambdac %s
// CHECK: [["x", 7, "text", 8], ['href', 'id']]
// CHECK-NEXT: [true, true, false, true]
let node = <a href: "x", id: 7, "text"; 8>;
[[for (v in node) v], [for (k at node) k]];
[7 in node, "text" in node, 'href' in node, 'href' at node]
