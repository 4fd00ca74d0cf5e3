// RUN: lambdac check %s
fn repeat(text: string, times: int, separator?: string) => text
fn word() string => "a"
let wrong = repeat(1, 2) //~ ERROR E207 the argument `text` of `repeat`
let declared = repeat("a", word()) //~ ERROR E207
let named = repeat(times: "x", text: "a") //~ ERROR E207 `times`
let absent = repeat(null, 1) //~ ERROR E207
let optional = repeat("a", 1, null)
