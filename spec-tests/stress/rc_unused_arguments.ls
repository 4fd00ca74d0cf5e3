// Arguments and results that nobody reads are released once, and the caller's own copies stay alive.
// RUN: lambdac run %s
pn say(x) { print(x); print("\n") }
fn fresh(n) => "value number " ++ n
fn first(a, b, c) => a
fn neither(a, b) => 0
fn optional(a, b = [fresh(0)], c?) => a
fn count_rest(...) => len(varg())
fn indirect(f, x) => f(x, [x, fresh(9)], {k: x})
fn carry(n, ballast) => if (n == 0) "done" else carry(n - 1, [fresh(n)])
pn replaced(s) { s = fresh(77); return s }
pn noisy(n) { print("made "); return [fresh(n)] }

pn main() {
    let mine = fresh(1)
    let nest = [mine, {k: fresh(2)}]
    say([first(5, mine, nest), first(mine, fresh(3), [fresh(4)]), neither(nest, (x) => mine ++ x)])
    say([optional(1), optional(2, nest), optional(3, fresh(5), mine), count_rest(mine, nest, fresh(6))])
    say([indirect(first, mine), indirect((a, b, c) => 1.5, fresh(7)), carry(1000, nest)])
    say([replaced(mine), replaced(fresh(8))])
    noisy(1)
    let ignored = noisy(2)
    say(neither(noisy(3), 0))
    say([mine, nest[0], nest[1].k])
}

// CHECK: [5, "value number 1", 0]
// CHECK-NEXT: [1, 2, 3, 3]
// CHECK-NEXT: ["value number 1", 1.5, "done"]
// CHECK-NEXT: ["value number 77", "value number 77"]
// CHECK-NEXT: made made made 0
// CHECK-NEXT: ["value number 1", "value number 1", "value number 2"]
