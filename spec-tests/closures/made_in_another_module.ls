// An imported function makes closures over values of this module's types, and over its closures.
// RUN: lambdac run %s
import .makers

pn say(results) { print(results); print("\n") }

pn main() {
    // CHECK: [3, 2.5, [3, 4], null]
    say([adding(1)(2), adding(0.5)(2), adding([1, 2])(2), adding(null)(2)])
    // CHECK-NEXT: [["a", 1, 0.5], [[1], null, true]]
    say([pairing("a")(1)(0.5), pairing([1])(null)(true)])
    // CHECK-NEXT: [1, "a", 7, 5]
    say([constant(1)(), constant("a")(), constant({size: 7})().size, constant(adding(2))()(3)])
    // CHECK-NEXT: [1.5, true]
    say([scaling(3)(0.5), scaling(2)(2) is float])
    let suffix = "!"
    // CHECK-NEXT: ["3!", 4.5, "a"]
    say([after((n) => n ++ suffix, adding(1))(2), after(scaling(1.5), identity)(3), identity(identity)("a")])
    let whole = counter(1)
    let half = counter(0.5)
    whole()
    half()
    // CHECK-NEXT: [2, 1, 3]
    say([whole(), half(), whole()])
}
