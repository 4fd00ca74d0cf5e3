// A var parameter changes the caller's variable, through recursion too, and never a copy made before the call.
// RUN: lambdac run %s
pn say(x) { print(x); print("\n") }
type Account = {balance: int}

pn reverse_between(var xs: int[], lo: int, hi: int) {
    if (lo < hi) {
        let t = xs[lo]
        xs[lo] = xs[hi]
        xs[hi] = t
        reverse_between(xs, lo + 1, hi - 1)
    }
}

pn transfer(var source: Account, var target: Account, amount) {
    source.balance = source.balance - amount
    if (amount > 50) { return "held" }
    target.balance = target.balance + amount
    return "sent"
}

pn main() {
    var xs: int[] = [1, 2, 3, 4, 5]
    let before = xs
    reverse_between(xs, 0, 4)
    say([before, xs])

    var a: Account = {balance: 100}
    var b: Account = a
    let first = transfer(a, b, 30)
    say([first, a.balance, b.balance])
    let audit = b
    let second = transfer(b, a, 60)
    say([second, a.balance, b.balance, audit.balance])
}

// CHECK: [[1, 2, 3, 4, 5], [5, 4, 3, 2, 1]]
// CHECK-NEXT: ["sent", 70, 130]
// CHECK-NEXT: ["held", 70, 70, 130]
