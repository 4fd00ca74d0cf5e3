// S16.9.3
// RUN: lambdac check %s
let a = <div a: 1 b: 2> //~ ERROR E100 expected `,` or `>`
let b = <div a: 1 "text"> //~ ERROR E100 expected `,` or `>`
let c = <div, "text"> //~ ERROR E100 takes no `,`
let d = <div a: 1; "text"> //~ ERROR E100 attributes end with `,`
type E { a: int; b: int } //~ ERROR E100 separated by `,`
