// S12.3.3
// RUN: lambdac %s
// CHECK: ["own", 3, "method", 1]
type Bag { size: int, fn len() => "method" }
let bag = <Bag size: 1>;
[{sum: () => "own"}.sum(), [1, 2].sum(), bag.len(), {sum: 5}.len()]
