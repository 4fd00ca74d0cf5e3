// S11.4.4: a declared error cannot enter a plain position unseen. S7.5.3, S7.6.1 and S7.6.3 give the ways out.
// RUN: lambdac check %s
fn soft(n) int | error => if (n < 0) error("negative") else n
fn open(n) any => n
let direct: int = soft(1) //~ ERROR E201 can be an error
let rescued: int = soft(1) or 0
let handled: int = soft(1) ^ { 0 }
let propagated: int = soft(1)^
let received: int | error = soft(1)
let deferred: int = open(1)
