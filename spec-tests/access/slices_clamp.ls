// S7.1.2: offsets clamp at both ends, an absent one gives `null`, and a fractional one is an error.
// RUN: lambdac %s
// CHECK: ["hel", "lo", "", "fé", "ell"]
// CHECK-NEXT: [[1, 2], [], [2, 3]]
// CHECK-NEXT: [null, null, true]
[slice("hello", -2, 3), slice("hello", 3, 99), slice("hello", 4, 2), slice("café", 2), "hello"[1 to 3]];
[slice([1, 2, 3], -5, 2), slice([1, 2, 3], 2, 1), [1, 2, 3][1 to 9]];
[slice(null, 0, 1), slice("hello", index_of("hello", "z"), 3), slice("hello", 0.5, 3) is error]
