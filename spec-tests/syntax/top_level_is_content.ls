// S16.7: nulls are stripped, and then adjacent strings merge.
// RUN: lambdac %s
// CHECK: "ab"
// CHECK-NEXT: [1, null]
"a"
null
"b";
[1, null]
