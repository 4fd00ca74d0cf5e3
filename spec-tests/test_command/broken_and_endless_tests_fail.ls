// The error of a file that does not compile is shown once for all of its tests.
// RUN: lambdac test --backend=vm --timeout 3 broken
// EXIT: 1
// CHECK: it did not end within 3 s
// CHECK: --- broken/syntax.ls::test_one
// CHECK-NEXT: --- broken/syntax.ls::test_two
// CHECK-NEXT: error[E100]: {{.*}}
// CHECK: 0 passed, 3 failed in {{.*}}
