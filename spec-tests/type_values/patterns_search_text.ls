// `find`, `replace` and `split` look for a pattern anywhere; a symbol pattern is an error there.
// RUN: lambdac %s
// CHECK: ["1", "22"]
// CHECK-NEXT: ["a", "1", "b", "22", "c"]
// CHECK-NEXT: ["aNbN", "1 2 3", true]
type Digits = \(d+)
type Sign = "+" | "-";
[find("a1b22", Digits) |> ~.value];
[split("a1b22c", Digits, true)];
[replace("a1b22", Digits, "N"), replace("1+2-3", Sign, " "), find("a", \symbol(a)) is error]
