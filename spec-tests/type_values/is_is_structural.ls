// S11.3.1: extra fields pass, a `T?` field may be missing, and a float is never an int.
// RUN: lambdac %s
// CHECK: [true, true, false, false]
// CHECK-NEXT: [false, true, true, false, false]
type Person = {name: string, age: int?};
[{name: "A", age: 1, extra: 0} is Person, {name: "A"} is Person, {age: 1} is Person, {name: 1} is Person];
[3.0 is int, 3 is float, <a id: 1> is <a id: int>, <a id: "x"> is <a id: int>, <b> is <a>]
