// RUN: lambdac run --deny-warnings %s
// CHECK: 42
fn main() => 42;
main()
