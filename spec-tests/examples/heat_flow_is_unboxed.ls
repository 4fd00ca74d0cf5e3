// The manual says that the simulation's loops are plain arithmetic, and that it builds into an executable.
// RUN: lambdac build --release --remarks ../../docs/examples/heat_flow.ls -o %t/heat_flow
// RUN: %t/heat_flow 5 100
// STDERR-NOT: note:
// CHECK: 2/4 of the way down: 25 degrees
