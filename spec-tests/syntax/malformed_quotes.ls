// RUN: lambdac check %s
let a = "C:\dir" //~ ERROR E100 invalid escape
let b = '' //~ ERROR E100 a symbol cannot be empty
let c = b'\xABC' //~ ERROR E100 invalid binary literal
let d = t'today' //~ ERROR E100 invalid datetime literal
let e = `text` //~ ERROR E100 backticks are reserved
