// S16.1.2: a separator stands between two items.
// RUN: lambdac check %s
let a = [1, 2,] //~ ERROR E100 trailing comma
let b = [1, , 2] //~ ERROR E100 expected an expression
let c = { a; b; } //~ ERROR E100 trailing `;`
let d = { a; ; b } //~ ERROR E100 empty statement
let e = max(1, 2,) //~ ERROR E100 trailing comma
