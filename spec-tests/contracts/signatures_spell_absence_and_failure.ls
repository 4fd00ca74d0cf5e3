// S11.4.2, S11.4.3: `T?` admits `null`; only `any` and `T | error` let an error in.
// RUN: lambdac %s
// CHECK: [[null], [error], [error], error]
fn optional(x: int?) => [x]
fn carrier(x: any) => [x]
fn either(x: int | error) => [x]
fn untyped(x) => [x]
fn failing() any => error("boom");
[optional(null), carrier(failing()), either(failing()), untyped(failing())]
