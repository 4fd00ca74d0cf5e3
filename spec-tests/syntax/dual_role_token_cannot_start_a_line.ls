// S16.2.3
// RUN: lambdac check %s
let a = 1
- 2 //~ ERROR E100 a line cannot start with `-`
let b = a
[0] //~ ERROR E100 a line cannot start with `[`
let c = b
(1) //~ ERROR E100 a line cannot start with `(`
let d = c
.5 //~ ERROR E100 a line cannot start with `.`
