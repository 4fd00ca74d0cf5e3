// RUN: lambdac check %s
let a = "one //~ ERROR E100 this string is never closed
let b = "two"
