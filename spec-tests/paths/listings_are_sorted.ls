// RUN: lambdac %s
// CHECK: ["a.json", "b.txt", "inner"]
// CHECK-NEXT: ["a.json", "b.txt", "inner", "c.txt"]
// CHECK-NEXT: ["b.txt", "c.txt"]
// CHECK-NEXT: [1, 2]
fn names(paths) => [for (p in paths) p.name]
names(\.~~.data.folder.*)
names(\.~~.data.folder.**)
names(\.~~.data.folder.**.'*.txt');
[for (n in \.~~.data.folder.'a.json') n]
