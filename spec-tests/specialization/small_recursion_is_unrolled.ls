// Four calls in place of two, so half as many frames.
// RUN: lambdac build --release --emit=llvm-ir %s
// CHECK: define{{.*}}::fib<int>
// CHECK-NOT: call{{.*}}twin
// CHECK: call{{.*}}::fib<int>
// CHECK: call{{.*}}::fib<int>
// CHECK: call{{.*}}::fib<int>
// CHECK: call{{.*}}::fib<int>
// CHECK: {{^[}]}}
fn fib(n) => if (n < 2) n else fib(n - 1) + fib(n - 2)

pn main() { print(fib(len(sys.proc.self.argv) + 20)) }
