// RUN: lambdac run %s
// Each alternative goes down `next` before it fails, which would take 2^200 steps.
type T = {next: T?, a: int} | {next: T?, b: int}
fn chain(n, end) => if (n == 0) end else chain(n - 1, {next: end, b: n})
fn admitted(t: T) => true
pn main() {
    let good = chain(200, null)
    let bad = chain(200, {c: 1})
    // CHECK: true false true true
    print(good is T, bad is T, admitted(good), admitted(bad) is error)
}
