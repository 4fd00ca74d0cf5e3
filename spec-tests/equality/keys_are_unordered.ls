// RUN: lambdac %s
// S5.4.1, S5.4.2, S5.4.3
type Point { x: int };
[{a: 1, b: 2} == {b: 2, a: 1}, {a: null} == {b: null}, (<Point x: 1>) == {x: 1}];
// CHECK: [true, false, false]
[(<p a: 1, b: 2>) == (<p b: 2, a: 1>), (<p <a> <b>>) == (<p <b> <a>>), (<p>) == (<q>)]
// CHECK-NEXT: [true, false, false]
