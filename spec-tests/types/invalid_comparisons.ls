// S6.1.1: a visibly invalid comparison is a compile error. One that only inference foresees is a warning.
// RUN: lambdac check %s
fn echo(x) => x
fn flag(b: bool) => (b < true) //~ ERROR E312
let symbols = 'a' < 'b' //~ ERROR E312 is not defined for `symbol` and `symbol`
let families = 1 <= "2" //~ ERROR E312
let vector = [1, 2] > 1 //~ ERROR E312
let inferred = echo("a") < 1 //~ WARNING E312
let fine = [1 < 2.5, "a" < "b", null < 1, t'2024-01-01' < t'2025-01-01', 1 < 2 < 3]
