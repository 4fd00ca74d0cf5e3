// The manual's simulation. By symmetry the middle of the plate settles at a quarter of the edge's temperature.
// RUN: lambdac run ../../docs/examples/heat_flow.ls
// CHECK: 1/4 of the way down: 54 degrees
// CHECK-NEXT: 2/4 of the way down: 25 degrees
// CHECK-NEXT: 3/4 of the way down: 9.6 degrees
