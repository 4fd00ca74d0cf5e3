// S7.10.1, S7.10.2: no matches, no answer, no text and invalid input are four different results.
// RUN: lambdac %s
// CHECK: [0, null, "", true, true]
[len(find("abc", "z")), index_of("abc", "z"), chr(-1), fill(-1, 0) is error, trim(5) is error]
