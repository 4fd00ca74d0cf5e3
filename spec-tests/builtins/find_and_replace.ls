// Matches do not overlap, and a position counts characters, as `slice` does.
// RUN: lambdac %s
// CHECK: [3]
// CHECK-NEXT: ["Ab", "aB"]
// CHECK-NEXT: ["ba", "abc", "ac", 'a_b']
find("éa-aaa", "aa") |> ~.index
find("Ab-aB", "ab", {ignore_case: true}) |> ~.value;
[replace("aaa", "aa", "b"), replace("abc", "", "x"), replace("abc", "b", null), replace('a-b', "-", "_")]
