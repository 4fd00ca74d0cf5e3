// RUN: lambdac check %s
let a = 1
a < 2 //~ ERROR E100 a comparison with `<` cannot stand alone
