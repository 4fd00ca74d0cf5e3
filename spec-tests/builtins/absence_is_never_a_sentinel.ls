// S7.10.3: a search that misses gives `null`, and not -1.
// RUN: lambdac %s
// CHECK: [null, null, null, null]
// CHECK-NEXT: [2, 3, 2, 2]
[index_of([1, 2], 3), last_index_of("abc", "z"), ord(""), index_of(null, 1)];
[index_of("héllo", "l"), last_index_of("héllo", "l"), index_of(5 to 9, 7), last_index_of([1, 2.0, 2], 2)]
