// S7.9.1 to S7.9.3, S7.10.4
// RUN: lambdac %s
// CHECK: [true, error, "else", true, false, "arm"]
// CHECK-NEXT: [true, true, true]
let e = error("e");
[e is error, type(e), if (e) "then" else "else", not e, e == e, match e { case error: "arm" default: "other" }];
[len(e) is error, string(e) is error, (e in [e]) is error]
