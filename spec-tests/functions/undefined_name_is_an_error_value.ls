// RUN: lambdac %s
// CHECK: 202
missing.code //~ WARNING E202
