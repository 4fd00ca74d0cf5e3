// S16.5.1, S16.7.3
// RUN: lambdac %s
// CHECK: [3, "xy", true, "z", true]
let e = <p "x" null "" "y"; (2 > 1); for (c in ["z"]) c>;
[len(e), e[0], e[1], e[2], <p null> == <p>]
