// One let-bound lambda keeps each argument's own type when it is used at many types in one scope.
// RUN: lambdac %s
let same = (x) => x
let second = (a, b) => b
let plus = (a, b) => a + b
let glue = (a, b) => a ++ b
let boxed = (x) => {held: x}

let identities = [same(7), same(2.5), same("seven"), same('tag'), same(true), same(null), same([1, "a"])]
let seconds = [second("gone", 1), second(1, "kept"), second([1, 2], 0.25), second(0.25, [1, 2])]
let sums = [plus(1, 2), plus(0.5, 0.25), plus(1, 0.5), plus(0.5, 1), plus([1, 2], [10, 20]), plus(null, 1)]
let glued = [glue("ab", "cd"), glue([1], [2, 3]), glue(["x"], [0.5]), glue("n", 4)]
let fields = [boxed(3).held, boxed(1.5).held, boxed("s").held, boxed(boxed(false)).held.held]
let kinds = [type(plus(1, 2)), type(plus(1.0, 2)), type(same(4.0)), type(same(4))]
let on_itself = [same(same)(9), same(plus)(1.25, 2), second(same, glue)("p", "q")]

identities
seconds
sums
glued
fields
kinds
on_itself

// CHECK: [7, 2.5, "seven", 'tag', true, null, [1, "a"]]
// CHECK-NEXT: [1, "kept", 0.25, [1, 2]]
// CHECK-NEXT: [3, 0.75, 1.5, 1.5, [11, 22], null]
// CHECK-NEXT: ["abcd", [1, 2, 3], ["x", 0.5], "n4"]
// CHECK-NEXT: [3, 1.5, "s", false]
// CHECK-NEXT: [int, float, float, int]
// CHECK-NEXT: [9, 3.25, "pq"]
