// S7.6.3: `^` on an operand whose explicit type excludes errors is a compile error.
// RUN: lambdac check %s
fn one() int => 1
fn echo(x) => x
let literal = (1 + 2)^ //~ ERROR E200
let declared = one()^ //~ ERROR E200 cannot be an error
let inferred = echo(1)^
