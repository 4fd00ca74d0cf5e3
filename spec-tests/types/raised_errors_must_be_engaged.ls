// S7.5.1 lists the ways to engage a raised error. S7.5.2: neither `any` nor a bare `let` is one.
// RUN: lambdac check %s
fn risky() int^ => raise error("no")
fn inspect(outcome: int | error) => outcome is error
fn ignore(outcome: any) => 0
risky() + 1; //~ ERROR E228 the error of `risky` is not handled
[risky()]; //~ ERROR E228
ignore(risky()) //~ ERROR E228
let bare = risky() //~ WARNING E228
let page = <page risky()> //~ WARNING E228
fn load(path) => input(path) //~ WARNING E228
let received: int | error = risky()
risky() or 0
risky() ^ { 0 }
inspect(risky())
match risky() {
    case error: 0
    default: ~
}
risky()^
