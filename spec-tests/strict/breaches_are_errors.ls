// RUN: lambdac check --strict --allow=E202 %s
fn positive(n) int^ => if (n > 0) n else raise error("not positive")

let name = missing //~ ERROR E202
let call = revrse([1]) //~ ERROR E203
let typed: Nothing = 1 //~ ERROR E204
let count = round(1.5, 2) //~ ERROR E206
let text = format(1, {type: 'json', indnet: 2}) //~ ERROR E205
let ignored = positive(3) //~ ERROR E228

// What only inference foresees stays a warning.
fn add_one(n) => n + 1
let sum = add_one("a") //~ WARNING E312
