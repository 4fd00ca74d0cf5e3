// RUN: lambdac %s
// CHECK: [10, null, "abc"]
// CHECK-NEXT: ["b", "cc", "aa"]
// CHECK-NEXT: ["cc", "aa", "b"]
// CHECK-NEXT: [3, 2, 1]
// CHECK-NEXT: "bad key"
let words = ["cc", "b", "aa"];
[reduce(1 to 4, (a, b) => a + b), reduce([], (a, b) => a), ["a", "b", "c"].reduce((a, b) => a ++ b)]
sort(words, (word) => len(word))
sort(words, {by: len, dir: 'desc'})
sort([1, 3, 2], 'desc')
sort(words, (word) any => error("bad key")).message
