// RUN: lambdac check %s
// STDERR: `group by (a div b) as band into g`
fn bands(xs) => [for (x in xs group by x div 10 into g) g] //~ ERROR E100 bare operator
fn sums(xs) => [for (x in xs group by x.a, x.b + 1 as b into g) g] //~ ERROR E100 bare operator
fn repaired(xs) => [for (x in xs group by (x div 10) as band into g) g.band]
