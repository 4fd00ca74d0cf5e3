// RUN: lambdac run %s
// CHECK: 6765
// RUN: lambdac run --emit=arc %s
// CHECK: instance untyped_fib_has_no_boxing.ls::fib<int>{{.*}} -> int
// CHECK-NOT: item<
// CHECK-NOT: = box
// CHECK-NOT: unbox
// CHECK-NOT: runtime
// CHECK: }
fn fib(n) => if (n < 2) n else fib(n - 1) + fib(n - 2)

pn main() { print(fib(20)); print("\n") }
