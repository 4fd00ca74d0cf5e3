// RUN: lambdac --strict %s
// CHECK-NOT: 2
1
error("stop") //~ ERROR E318 stop
2
