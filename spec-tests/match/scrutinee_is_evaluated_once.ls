// S11.2.1, S11.2.3: without a matching arm the value is null.
// RUN: lambdac run %s
// CHECK: once [null]
pn subject() { print("once "); 3 }
pn main() { print([match subject() { case 1: "one" case 2: "two" }]) }
