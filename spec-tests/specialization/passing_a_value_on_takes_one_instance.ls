// Nothing in the function depends on the type of `value`, so a copy for each type would gain nothing.
// RUN: lambdac run --emit=mono %s
// CHECK: (unconstrained)
// CHECK-NOT: (unconstrained)
pn report(value) { print(value, "\n") }

pn main() {
    let words = sys.proc.self.argv
    report(words)
    report(string(len(words)))
    report(for (word in words) len(word))
}
