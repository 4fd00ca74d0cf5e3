// S7.9.4: an error inside a container is one more item.
// RUN: lambdac %s
// CHECK: [3, false, true, 3, 4]
let items = [1, error("boom"), 3];
[len(items), items is error, 3 in items, len(reverse(items)), len(unique(items ++ items))]
