// RUN: lambdac check --max-errors=0 %s
// STDERR: `not (item in items)`
// STDERR: `not (value is T)`
// STDERR: there is no `<>`
// STDERR: The `for` comes first
// STDERR: The condition comes first
// STDERR: Write `%`
// STDERR: Write `for (item in items)`
// STDERR: changes with `var`
// STDERR: An anonymous function
// STDERR: Join text with `++`
// STDERR: The type follows the name
// STDERR: `fn f(x) => x + 1`
// STDERR: without commas
// STDERR: belongs in `match
// STDERR: starts with a value
// STDERR: To count up
// STDERR: assign with `=`
// STDERR: write `div`
// STDERR: all that a module exports
// STDERR: A body goes in braces
let absent = (1 not in [2]) //~ ERROR E100
let present = 1 is not null //~ ERROR E100
let differs = 1 <> 2 //~ ERROR E100
let doubled = [x * 2 for x in [1]] //~ ERROR E100
let chosen = (1 if true else 2) //~ ERROR E100
let odd = (5 mod 2) //~ ERROR E100
let items = [for (x of [1]) x] //~ ERROR E100
let mut total = 0 //~ ERROR E100
let sorted = sort([1], lambda x: x) //~ ERROR E100
let greeting = upper(f"hello {name}") //~ ERROR E100
fn typed(int n) => n //~ ERROR E100
fn equated(n) = n //~ ERROR E100
let named = match 1 { case 1: "one", default: "many" } //~ ERROR E100
pn switches() { switch (1) { case 1: 2 } } //~ ERROR E100
pn declares() { var later; later = 1 } //~ ERROR E100
pn counts(n) { n++ } //~ ERROR E100
pn walrus() { n := 1 } //~ ERROR E100
let half = (7 // 2) //~ ERROR E100
import {fold} from "lists" //~ ERROR E100
def indented(n): //~ ERROR E100
    n + 1
