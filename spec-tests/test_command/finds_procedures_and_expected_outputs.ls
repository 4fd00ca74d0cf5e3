// RUN: lambdac test --backend=vm --check-leaks passing
// CHECK: ok      passing/printed.ls
// CHECK-NEXT: ok      passing/shapes_test.ls::test_scaling
// CHECK-NEXT: ok      passing/shapes_test.ls::test_halving
// CHECK-NEXT: ok      passing/value.ls
// CHECK-NOT: not shown
// CHECK: 4 passed, 0 failed in {{.*}}

// RUN: lambdac test passing --filter halv
// CHECK: ok      passing/shapes_test.ls::test_halving
// CHECK: 1 passed, 0 failed, 3 filtered out in {{.*}}

// RUN: lambdac test --list passing/value.ls failing/report.ls
// CHECK-NEXT: passing/value.ls
// CHECK-NEXT: failing/report.ls
