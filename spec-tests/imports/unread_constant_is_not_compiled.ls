// RUN: lambdac --emit=lir %s
// CHECK-NOT: never read
// CHECK: "read through another"
// CHECK-NOT: never read
let unread = ["never read"]
let inner = ["read through another"]
let outer = {inner: inner}
outer
