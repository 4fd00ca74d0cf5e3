// RUN: lambdac check %s
let a = 1
type a = int //~ ERROR E209 `a` is defined twice
fn pair(x, x) => x //~ ERROR E209
fn inner(x) { let x = 2; x } //~ ERROR E209
type Point { x: int, fn x() => 1 } //~ ERROR E209
let twice = for (x in [1] limit 1 limit 2) x //~ ERROR E209 given twice
