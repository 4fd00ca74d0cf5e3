// RUN: lambdac check %s
// STDERR: `for (x in f()^) { ... }`
pn each() { for x in f()^ { print(x) } } //~ ERROR E100 are its handler
pn again() { while f()^ { print(1) } } //~ ERROR E100 are its handler
pn choose() { if f()^ { print(1) } else { print(2) } } //~ ERROR E100 are its handler
pn select() {
    match f()^ { //~ ERROR E100 are its handler
        case 1: 2 //~ ERROR E100
    }
}
pn next_line() {
    if f()^ { print(1) } //~ WARNING E100 what follows them is the body
    print(2)
}
pn handled() { for x in f() ^ { [] } { print(x) } }
