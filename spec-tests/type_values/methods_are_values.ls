// A method that is read and not called has captured its object.
// RUN: lambdac %s
// CHECK: [3, 12, 22]
type Counter { step: int, fn after(start) => start + step }
let advance = <Counter step: 2>.after;
[advance(1), [10, 20] |> advance(~)]
