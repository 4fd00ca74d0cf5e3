// `split` by text, by nothing and by white space; `join` puts the parts together again.
// RUN: lambdac %s
// CHECK: ["a", "b", "", "c", ""]
// CHECK-NEXT: ["a", "::", "b", "h", "é", "!", "two", "words"]
// CHECK-NEXT: [0, "a-b-c", "x//y", ""]
// CHECK-NEXT: true
[split("a,b,,c,", ",")];
[split("a::b", "::", true), split("hé!", ""), split("  two\twords ", null)];
[len(split("", ",")), join(split("a b c", " "), "-"), join(['x', null, "y"], "/"), join([], ",")]
join([1, 2], ",") is error
