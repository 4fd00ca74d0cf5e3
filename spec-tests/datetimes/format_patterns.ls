// RUN: lambdac %s
// S2.1.1
let moment = t'2025-04-06T15:04:05-03:30';
[format(moment, "ddd, MMM D YYYY"), format(moment, "hh:mm A ZZ")];
// CHECK: ["Sun, Apr 6 2025", "03:04 PM -0330"]
[format(moment, 'iso'), format(moment)]
// CHECK-NEXT: ["2025-04-06T15:04:05-03:30", "2025-04-06 15:04:05-03:30"]
