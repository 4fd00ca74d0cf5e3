// S16.7.2
// RUN: lambdac %s
// CHECK: null
let unused = {}
unused.missing
