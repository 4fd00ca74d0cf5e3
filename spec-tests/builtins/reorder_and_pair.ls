// Reordering keeps every item as it is: no text merges and no `null` is dropped.
// RUN: lambdac %s
// CHECK: [["b", null, "a"], [[3, 4], [1, 2]], ["apple", "fig", "pear"], [-3, 1, 2.5]]
// CHECK-NEXT: [2, "hé", "llo"]
// CHECK-NEXT: [[1, "a"], [2, null]]
// CHECK-NEXT: [["x", "x"], [], [[0], [0]]]
[reverse(["a", null, "b"]), reverse([[1, 2], [3, 4]]), sort(["pear", "apple", "fig"]), sort([2.5, 1, -3])];
[len(take(["a", "b", "c"], 2)), take("héllo", 2), drop("héllo", 2)];
[zip([1, 2, 3], ["a", null])];
[fill(2, "x"), fill(0, 1), fill(2, [0])]
