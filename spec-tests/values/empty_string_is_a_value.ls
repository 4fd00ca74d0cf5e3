// S2.2.1: `""` is a string of length 0, and is not `null`.
// RUN: lambdac %s
// CHECK: [0, false, true, "", ""]
[len(""), "" == null, "" is string, slice("abc", 1, 1), trim("  ")]
