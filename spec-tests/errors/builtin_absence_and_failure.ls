// S7.10.1 to S7.10.3
// RUN: lambdac %s
// CHECK: [null, null, "", true]
[index_of("abc", "z"), argmin([]), slice("abc", 5, 9), int("abc") is error]
