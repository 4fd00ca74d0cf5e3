// S16.8.1, S16.8.7, S16.9.1, S16.9.4
// RUN: lambdac check %s
// STDERR: Write `not`
// STDERR: let a, b = items
// STDERR: pub let
// STDERR: `\.a.b`
// STDERR: <Point x: 1, y: 2>
// STDERR: items that (~ > 0)
let a = !true //~ ERROR E100
let [b, c] = [1, 2] //~ ERROR E100
pub d = 1 //~ ERROR E100
let e = .folder.file //~ ERROR E100
let f = {Point x: 1} //~ ERROR E100
let g = [1] where ~ > 0 //~ ERROR E100
