// S16.5.1
// RUN: lambdac %s
// CHECK: [true, true, 2]
let size = 3
let box = <div wide: (size > 2), narrow: size lt 5, size <br>>;
[box.wide, box.narrow, len(box)]
