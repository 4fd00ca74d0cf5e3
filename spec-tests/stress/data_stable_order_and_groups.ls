// sort and order by keep ties in input order, and groups come out in order of first appearance.
// RUN: lambdac %s
let sales = [
    {id: "a", city: "Oslo", units: 3}, {id: "b", city: "Lima", units: 1}, {id: "c", city: "Oslo", units: 1},
    {id: "d", city: "Pune", units: 3.0}, {id: "e", city: "Lima", units: 2.5}, {id: "f", city: "Oslo", units: 3},
    {id: "g", city: "Pune", units: 0}
]
let many = [for (i in 0 to 499) {seq: i, bucket: i * 7 % 5}]
fn ids(rows) => join([for (r in rows) r.id], "")
fn stable(rows) => len(rows) == 500 and all([for (i in 1 to len(rows) - 1, let p = rows[i - 1], let q = rows[i])
    p.bucket < q.bucket or (p.bucket == q.bucket and p.seq < q.seq)]);

[ids(sort(sales, (s) => s.units)), ids(sort(sales, (s) => s.city)), ids(sales)];
[ids(for (s in sales order by s.units) s), ids(for (s in sales where s.units > 0 order by s.city) s)];
[stable(sort(many, (r) => r.bucket)), stable(for (r in many order by r.bucket) r), stable(many)];
[ids(for (s in sales, let score = s.units * 10 + ord(s.id) where s.city != "Lima" order by score desc) s)];
[for (s in sales group by s.city into g) [g.city, len(g |> ~["id"]), sum(g |> ~["units"]), g[0].id]];
[join(for (s in sales where s.units >= 1 group by s.units into g order by g.units) g[0].id ++ ":" ++ g.units, " ")]

// CHECK: ["gbceadf", "beacfdg", "abcdefg"]
// CHECK-NEXT: ["gbceadf", "beacfd"]
// CHECK-NEXT: [true, true, false]
// CHECK-NEXT: ["fdacg"]
// CHECK-NEXT: [["Oslo", 3, 7, "a"], ["Lima", 2, 3.5, "b"], ["Pune", 2, 3, "d"]]
// CHECK-NEXT: ["b:1 e:2.5 a:3"]
