// S14.1.3: the probe side keeps its order, `?` pads with null, and null keys never match.
// RUN: lambdac %s
// CHECK: ["2b", "1a", "1c"]
// CHECK-NEXT: [[0, "b"], [1, null], [2, "a"], [2, "c"]]
let orders = [{id: 2}, {id: null}, {id: 1}]
let people = [{id: 1, name: "a"}, {id: 2, name: "b"}, {id: 1, name: "c"}, {id: null, name: "d"}];
[for (o in orders, p in people on o.id == p.id) o.id ++ p.name];
[for (i, o in orders, p? in people on o.id == p.id) [i, p.name]]
