// RUN: cp failing/report.ls failing/report.txt passing/value.ls %t
// RUN: lambdac test --backend=vm --bless %t/report.ls %t/value.ls
// CHECK: blessed {{.*}}/report.ls
// CHECK-NEXT: blessed {{.*}}/value.ls
// RUN: lambdac test --backend=vm %t
// CHECK: ok      {{.*}}/report.ls
// CHECK-NEXT: ok      {{.*}}/value.ls
