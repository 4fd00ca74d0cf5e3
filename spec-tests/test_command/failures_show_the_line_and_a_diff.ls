// RUN: lambdac test failing
// EXIT: 1
// CHECK: FAILED  failing/checks.ls::test_rows
// CHECK-NEXT: ok      failing/checks.ls::test_passes
// CHECK-NEXT: FAILED  failing/checks.ls::test_write_out_of_range
// CHECK-NEXT: FAILED  failing/report.ls
// CHECK: printed before the failure
// CHECK-NEXT: error[E311]: the values differ
// CHECK: first at .rows[1].name: "a" instead of "b"
// CHECK-NEXT: at test_rows {{.*}}
// CHECK: failing/checks.ls:5: assert_eq({rows: [1, {name: "a"}]}, {rows: [1, {name: "b"}]})^
// CHECK: failing/checks.ls:12: items[5] = 2
// CHECK: -old
// CHECK-NEXT: +new
// CHECK: 1 passed, 3 failed in {{.*}}
