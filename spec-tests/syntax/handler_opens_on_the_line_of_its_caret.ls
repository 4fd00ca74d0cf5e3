// S16.2.6
// RUN: lambdac check %s
fn risky() int^ => raise error("no")
let value = risky() ^
{ 0 } //~ ERROR E100 a handler must open on the same line
