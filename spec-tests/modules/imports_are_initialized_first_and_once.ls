// RUN: lambdac run %s
// CHECK: first
// CHECK-NEXT: second
// CHECK-NEXT: own
// CHECK-NEXT: main
import .parts.second, .parts.first
pn main() { print("main\n") }
let own = print("own\n")
