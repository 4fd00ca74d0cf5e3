// RUN: lambdac check --strict %s
// lambdac: allow-file(E241, E244)
pub let quiet = {a: 1, a: 'b' == "b"}
let first = 1 // lambdac: allow(E240) kept for the next release
// lambdac: allow(E240)
let second = 2
let third = 3 //~ WARNING E240
// lambdac: allow E240 //~ WARNING E200 allows nothing
// lambdac: allow(E201)
pub let wrong: int = "a" //~ ERROR E201
