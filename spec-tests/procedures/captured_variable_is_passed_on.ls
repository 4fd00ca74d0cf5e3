// A callee that runs a closure over the variable it was given still finds that variable.
// RUN: lambdac run %s
// CHECK: 1 [0, 1] 5
pn append(xs, x) { push(xs, x) }
pn run_then_append(action, xs) { action(); push(xs, 1) }
pn run_with(action, x) { action(x) }
pn main() {
    var xs = []
    pn start_over() { xs = [] }
    pn show() { print(len(xs) ++ " "); return null; start_over() }
    append(xs, 0)
    run_then_append(show, xs)
    var total = 0
    pn add_five(ignored) { total = total + 5 }
    run_with(add_five, total)
    print(xs, total)
}
