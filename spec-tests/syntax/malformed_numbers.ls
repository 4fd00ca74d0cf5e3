// S4.3, S16.8.3
// RUN: lambdac check %s
let a = 9007199254740992 //~ ERROR E108 too large for an `int`
let b = 256u8 //~ ERROR E108 does not fit in `u8`
let c = 1.5n //~ ERROR E108 must be a whole number
let d = 0b11 //~ ERROR E100 cannot end in `b11`
let e = 1N //~ ERROR E100 cannot end in `N`
let f = 1_ //~ ERROR E100 cannot end in `_`
