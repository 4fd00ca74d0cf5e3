// S16.4.1
// RUN: lambdac %s
// CHECK: [1, 2, 3, 4]
let entry = {a: 1}
let block = { let y = 1 y + 1 }
let bare = if true {a: 3}
let parenthesized = if (true) {a: 4};
[entry.a, block, bare.a, parenthesized.a]
