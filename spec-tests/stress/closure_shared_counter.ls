// Closures that assign a captured var share it with each other and its owner, one cell per activation.
// RUN: lambdac run %s
pn say(x) { print(x); print("\n") }
pn repeat(n, action) { for i in 1 to n { action(i) } }

pn make_counter(first) {
    var count = first
    var trail = ""
    pn bump(step) { count = count + step; trail = trail ++ "+"; return count }
    pn reset() { count = first; trail = trail ++ "0" }
    pn peek() { return [count, trail] }
    return {bump: bump, reset: reset, peek: peek}
}

pn main() {
    let a = make_counter(0)
    let b = make_counter(100)
    a.bump(1)
    a.bump(2)
    b.bump(0.5)
    say(a.peek())
    say(b.peek())
    let copy = a
    copy.reset()
    copy.bump(7)
    say(a.peek())
    say(b.peek())

    var total = 0
    pn add(n) { total = total + n }
    repeat(4, add)
    say(total)
    total = total * 100
    repeat(2, add)
    say(total)
}

// CHECK: [3, "++"]
// CHECK-NEXT: [100.5, "+"]
// CHECK-NEXT: [7, "++0+"]
// CHECK-NEXT: [100.5, "+"]
// CHECK-NEXT: 10
// CHECK-NEXT: 1003
