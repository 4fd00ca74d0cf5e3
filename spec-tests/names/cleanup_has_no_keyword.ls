// There is no `defer`, `with` or `finally` (S12.4.3), so each is an ordinary name.
// RUN: lambdac %s
// CHECK: 6
let defer = 1
let with = 2
let finally = 3
defer + with + finally
