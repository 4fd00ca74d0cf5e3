// S2.2.2: what would be an empty symbol or binary is `null`.
// RUN: lambdac %s
// CHECK: [null, null, null, null, null]
// CHECK-NEXT: [null, null, null]
[symbol(""), trim(' '), 'abc'[5], slice('abc', 2, 2), replace('aa', 'a', "")];
[binary(""), slice(b'\xDEAD', 1, 1), drop(b'\xDEAD', 2)]
