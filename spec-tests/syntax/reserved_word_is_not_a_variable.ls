// RUN: lambdac check %s
let default = 1 //~ ERROR E100 `default` is a reserved word
fn pick(case) => 1 //~ ERROR E100 `case` is a reserved word
let last = 2 //~ ERROR E201 `last` is a reserved word
