// S6.2.2: strings order bytewise, past any common prefix, and a prefix comes before what extends it.
// RUN: lambdac %s
// CHECK: ["", "prefix", "prefix-", "prefix-a", "prefix-prefix-a", "prefix-prefix-b", "é"]
// CHECK-NEXT: [true, true]
let words = ["prefix-prefix-b", "é", "prefix-", "", "prefix-prefix-a", "prefix-a", "prefix"]
sort(words);
[sort(words, 'desc') == reverse(sort(words)), sort(["a" ++ chr(0), "a"])[0] == "a"]
