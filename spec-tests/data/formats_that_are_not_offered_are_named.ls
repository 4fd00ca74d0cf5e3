// RUN: lambdac %s
// CHECK: [501, 408]
[parse("x", 'latex') ^ { ^.code }, parse("x", 'jsno') ^ { ^.code }]
