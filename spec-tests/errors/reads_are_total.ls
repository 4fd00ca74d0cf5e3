// S7.1.1, S7.1.2: absence is null, it flows through access and arithmetic, and slices clamp.
// RUN: lambdac %s
// CHECK: [null, null, null, null, null]
// CHECK-NEXT: [[2, 3], 9]
let data = {users: [{name: "a"}]}
let xs = [1, 2, 3];
[xs[3], xs[-1], data.users[5].name, data.none.deeper, xs[7] + 1];
[xs[1 to 10], xs[5] or 9]
