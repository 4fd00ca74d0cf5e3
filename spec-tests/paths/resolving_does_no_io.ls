// S2.4.4: only reading a path can fail, and another machine is never a fallback for this one.
// RUN: lambdac %s
// CHECK: [path, false, 400, 410]
let missing = \.no.such.file;
[type(missing), exists(missing), input(missing) ^ { ^.code }, input(file.'another-machine'.etc) ^ { ^.code }]
