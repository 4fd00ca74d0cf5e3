// RUN: lambdac run %s
// CHECK: error error error end
// STDERR: warning[E318]: a call
// STDERR: warning[E318]: a variable
// STDERR: warning[E318]: an operator
// STDERR: warning[E318]: an arm of if
// STDERR: warning[E318]: an arm of match
// STDERR: warning[E318]: the left of and
// STDERR: warning[E318]: the right of or
// STDERR: warning[E318]: a function value
// STDERR: warning[E318]: a method
// STDERR: warning[E318]: the body of while
// STDERR: warning[E318]: before a loop that returns
// STDERR: warning[E318]: print
// STDERR: warning[E318]: print as a method
// STDERR: warning[E318]: print as a value
// STDERR-NEXT: at failure
// STDERR-NEXT: at main
fn failure(what) => error(what)

pn leaves_early() {
    failure("before a loop that returns")
    while (true) { return 1 }
}

pn main() {
    failure("a call")
    let held = failure("a variable")
    held
    failure("an operator") + 1
    if true { failure("an arm of if") }
    match 1 {
        case int: failure("an arm of match")
    }
    failure("the left of and") and 1
    null or failure("the right of or")
    let holder = {fail: failure}
    let callee = holder.fail
    callee("a function value")
    holder.fail("a method")
    var turns = 0
    while (turns < 2) {
        turns = turns + 1
        failure("the body of while")
    }
    leaves_early()
    print(failure("print"), "")
    failure("print as a method").print()
    let show = print
    show("", failure("print as a value"), "end")
}
