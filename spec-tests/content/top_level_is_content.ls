// S16.7.1 to S16.7.3: null is dropped before adjacent strings merge, and containers keep theirs.
// RUN: lambdac %s
// CHECK: "ab"
// CHECK-NEXT: [1, null]
// CHECK-NEXT: "c"
"a"
null
if (false) 1
"b";
[1, null]
"c"
