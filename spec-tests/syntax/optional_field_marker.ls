// S16.9.5
// RUN: lambdac %s
// CHECK: [true, false]
type Named = {id: int, name?: string};
[{id: 1} is Named, {id: 1, name: 2} is Named]
