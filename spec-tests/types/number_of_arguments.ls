// RUN: lambdac check %s
fn pad(text, width = 8) => text
fn log(level, ...) => level
let add = (a, b) => a + b
fn adder(a) => (b) => a + b
let few = pad() //~ ERROR E206 takes 1 to 2 arguments, but gets 0
let many = pad("a", 1, 2) //~ ERROR E206
let variadic = log() //~ ERROR E206 at least 1 argument
let enough = log(1, 2, 3)
let lambda = add(1) //~ ERROR E206
let inferred = adder(1)(2, 3) //~ WARNING E206
