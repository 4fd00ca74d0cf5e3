// S12.2.1, S16.4.1
// RUN: lambdac --deny-warnings %s
// CHECK: [11, 1, 3, 2]
let x = 1;
[{ let x = x + 10; x }, x, (let x = 3, x), for (x in [x]) x + 1]
