// Each use gets its own instances, and the inner closure is only its capture in a register.
// RUN: lambdac run %s
// CHECK: [3, 3.75]
// RUN: lambdac run --emit=arc %s
// CHECK-NOT: call_value
// CHECK-NOT: new_closure
// CHECK-NOT: .entry
// CHECK: instance {{.*}}<float, float>{{.*}}(%0: float, %1: float) -> float
// CHECK-NEXT: add<float>
// CHECK-NOT: call_value
// CHECK-NOT: new_closure
// CHECK-NOT: .entry
// CHECK: instance {{.*}}<int, int>{{.*}}(%0: int[..], %1: int[..]) -> int
// CHECK-NEXT: add<int
// CHECK-NOT: call_value
// CHECK-NOT: new_closure
// CHECK-NOT: .entry
let add = (a) => (b) => a + b

pn main() { print([add(1)(2), add(1.5)(2.25)]); print("\n") }
