// RUN: lambdac %s
// S10.2.2, S10.2.3: the keyword comparisons go element by element, and a nan lane is false.
let values = [3, -1, 4];
[values gt 0, values eq [3, 0, 4], [1, nan] ne 2];
// CHECK: [[true, false, true], [true, false, true], [true, false]]
[values[values gt 0], sum(values gt 0), all(values gt 0), any(values lt 0)]
// CHECK-NEXT: [[3, 4], 2, false, true]
