// S4.1.3, S7.3.1: overflow, other kinds of number, null and lists give what the builtin gives for the array.
// RUN: lambdac %s
// CHECK: [true, true, true, true, true, true, true, true, true]
let big = 9007199254740991
fn same(a: any, b: any) => string([a, type(a)]) == string([b, type(b)])
fn agrees(xs) =>
    same(sum(for (x in xs) x), sum(xs)) and same(min(xs |> ~), min(xs)) and same(max(xs that true), max(xs))
fn pair(x) => (x, x);
[
    agrees([big, big, -big]), agrees([1, 2.5, 3]), agrees([1, 2m, 3]), agrees([1, null, 3]), agrees([0.1, nan, 0.3]),
    agrees([1, "a"]), agrees([[1, 2], [3, 4]]), len([1, 2] |> pair(~)) == 4, ([1, 2] |> pair(~) |> ~ + ~#) == [1, 2, 4, 5]
]
