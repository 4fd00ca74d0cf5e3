// `map` takes any value as a key; a string and a symbol with one text are one key (S8.2.1).
// RUN: lambdac %s
// CHECK: ["one", "pair", "text", "text", null, 3]
// CHECK-NEXT: [true, true, true, 0]
let table = map([1, "one", [2, 3], "pair", "name", "text"]);
[table[1.0], table[[2, 3]], table.name, table['name'], table[2], len(table)];
[1 at table, contains(table, "name"), map([1]) is error, len(map())]
