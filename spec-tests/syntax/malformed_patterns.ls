// S11.1
// RUN: lambdac check %s
type A = \('a') //~ ERROR E103 cannot contain a symbol
type B = {name string} //~ ERROR E103 expected `:`
type C = int[][] //~ ERROR E103 only one suffix
type D = \d+ //~ ERROR E100 a pattern needs parentheses
