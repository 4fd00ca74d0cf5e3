// S16.6.2
// RUN: lambdac check %s
let a = 1
let b = if (a + 1) * 2 > 3 { 1 } //~ ERROR E100 the condition goes on after its parentheses
