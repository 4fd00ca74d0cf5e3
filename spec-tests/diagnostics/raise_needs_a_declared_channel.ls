// S7.4.2
// RUN: lambdac check %s
fn plain(n) int => if (n) 1 else raise error("no") //~ ERROR E208 not declared to raise
fn soft(n) int | error => if (n) 1 else raise error("no") //~ WARNING E208
fn declared(n) int^ => if (n) 1 else raise error("no")
pn procedure() { raise error("no") }
