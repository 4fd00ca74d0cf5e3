// S10.1.1
// RUN: lambdac %s
// CHECK: [[1, 2, 3], true, "vowel"]
[[1, 2] | [2, 3], "a" is (int | string), match "e" { case "a" | "e": "vowel" default: "other" }]
