// S12.1.2, S16.6.1: in a `pn`, an `if` can be assigned and returned.
// RUN: lambdac run %s
// CHECK: one two [null]
pn one() { "one" }
pn two() { "two" }
pn pick(first) { return if (first) one() else two() }
pn main() {
    var chosen = null
    chosen = if (chosen == null) one() else two()
    print(chosen, pick(false), [if (chosen == null) 1])
}
