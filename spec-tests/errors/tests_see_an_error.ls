// S7.9.1, S7.9.2: tests of type and of truth take an error as it is.
// RUN: lambdac %s
// CHECK: [true, error, "caught"]
// CHECK-NEXT: [true, "fallback", false, false]
let failure = error("boom");
[failure is error, type(failure), match failure { case int: "int" case error: "caught" default: "other" }];
[not failure, failure or "fallback", failure == failure, failure is !int]
