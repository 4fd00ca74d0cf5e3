// S12.3.1, S12.3.2
// RUN: lambdac check %s
fn area(width, height) => width * height
let a = area(1, width: 2) //~ ERROR E206 given twice
let b = area(height: 2) //~ ERROR E206 missing argument `width`
let c = area(width: 1, 2) //~ ERROR E206 follows a named one
let d = area(1, depth: 2) //~ ERROR E206 The parameters are `width`, `height`
fn through(f) => f(width: 1) //~ ERROR E229
let e = sum(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17) //~ ERROR E230
