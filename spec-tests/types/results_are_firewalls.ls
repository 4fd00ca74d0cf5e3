// S11.4.2: a plain result excludes errors, and so does the unwritten result of an `fn`.
// RUN: lambdac check %s
fn soft(n) int | error => if (n < 0) error("negative") else n
fn hard(n) int^ => if (n < 0) raise error("negative") else n
fn wrong() int => "text" //~ ERROR E208 must be `int`
fn plain(n) int => soft(n) //~ ERROR E208 can be an error
fn failing() int => error("no") //~ ERROR E208
fn unwritten(n) => hard(n) //~ ERROR E208 an error can leave this function
fn one_branch(n) int => if (n) 1 else "text" //~ WARNING E208
fn contained(n) int => soft(n) or 0
fn disclosed(n) int | error => hard(n)
fn imposed(n) int^ => hard(n)
