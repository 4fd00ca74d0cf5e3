// An alias reaches constants, functions and object types, also on the right of a pipe.
// RUN: lambdac --deny-warnings %s
// CHECK: [4, "after 1", 3, 5, 4]
import numbers: .parts.counting, words: .parts.labels
let counter = <numbers.Counter count: 4>;
[numbers.next(2), words.next(1), 1 |> numbers.next, counter.count + 1, words.doubled_step]
