// S4.1.5, S11.1.2, S11.1.3
// RUN: lambdac check %s
let a = i8(128) //~ ERROR E108 -128 to 127
let b = t'2025-13-01' //~ WARNING E109
type Mixed = 1 to "z" //~ ERROR E116
type d = "day"
type Digits = \(d+) //~ ERROR E200 character class
