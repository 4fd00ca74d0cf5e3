// RUN: lambdac run --deny-warnings %s
import std.lists

pn say(value: any) { print([value]); print("\n") }
fn is_even(n) => n % 2 == 0

pn main() {
    // CHECK: [[6, "123", 7]]
    say([fold([1, 2, 3], 0, (a, b) => a + b), fold(1 to 3, "", (a, b) => a ++ b), fold([], 7, (a, b) => b)])
    // CHECK-NEXT: [20000100000]
    say(fold(1 to 200000, 0, (a, b) => a + b))
    // CHECK-NEXT: [[1, null, 4, null]]
    say([position([1, 4, 6], is_even), position([1], is_even), first_where([1, 4, 6], is_even), first_where([], is_even)])
    // CHECK-NEXT: [[true, false, false, true, 4]]
    say([some([1, 2], is_even), some([], is_even), every([1, 2], is_even), every([], is_even), count(1 to 9, is_even)])
    // CHECK-NEXT: [true]
    say(partition(1 to 5, is_even) == {passed: [2, 4], failed: [1, 3, 5]})
    // CHECK-NEXT: [[[2, 4], [5, 6], [], []]]
    say([take_while([2, 4, 5, 6], is_even), drop_while([2, 4, 5, 6], is_even), take_while([1], is_even), drop_while([2], is_even)])
    // CHECK-NEXT: [[[["a", "b"], ["c"]], [], true]]
    say([chunks(["a", "b", "c"], 2), chunks([], 2), chunks([1], 0) is error])
    // CHECK-NEXT: [[[[1, 2, 3], [2, 3, 4]], [], true]]
    say([windows(1 to 4, 3), windows([1], 2), windows([1], 0) is error])
    // CHECK-NEXT: [[1, [2], "ab", null]]
    say(flatten([[1, [2]], "ab", null, []]))
    // CHECK-NEXT: [["a", "ccc", null]]
    say([min_by(["ccc", "a", "b"], len), max_by(["ccc", "a", "ddd"], len), min_by([], len)])
    // CHECK-NEXT: [[["a", "cc"], [[1, 2], null]]]
    say([unique_by(["a", "b", "cc", "dd"], len), unique_by([[1, 2], [3, 4], null], len)])
    // CHECK-NEXT: [true]
    say(tally(["a", "b", "a", null]) == [{item: "a", count: 2}, {item: "b", count: 1}, {item: null, count: 1}])
}
