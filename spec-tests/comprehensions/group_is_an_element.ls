// S14.1.1, S14.1.2: groups come in order of appearance, 1 and 1.0 are one key, and so are all nulls.
// RUN: lambdac %s
// CHECK: [['group', 1, 2], ['group', null, 2], ['group', 2, 1]]
// CHECK-NEXT: [2]
let rows = [{k: 1}, {}, {k: 2}, {k: 1.0}, {k: null}];
[for (row in rows group by row.k into g) [name(g), g.k, len(g)]];
for (row in rows group by row.k into g order by len(g) limit 1) g.k
