// A closure that returns a closure, over each sort of capture.
// Each line calls it by name, through a `let`, as an argument, at once, as a result, and from another module.
// RUN: lambdac run %s
import .callers

pn say(results) { print(results); print("\n") }
fn call_here(closure) => closure("y")(0.5)(2)

// CHECK: [12, 12, 12, 12, 12, 12]
pn over_int(held) {
    fn direct(y) => (z) => (x) => held + x
    let bound = (y) => (z) => (x) => held + x
    fn make() => (y) => (z) => (x) => held + x
    let passed = call_here((y) => (z) => (x) => held + x)
    let at_once = ((y) => (z) => (x) => held + x)("y")(0.5)(2)
    say([direct("y")(0.5)(2), bound("y")(0.5)(2), passed, at_once, make()("y")(0.5)(2), call_curried(bound)])
}

// CHECK-NEXT: [2.5, 2.5, 2.5, 2.5, 2.5, 2.5]
pn over_float(held) {
    fn direct(y) => (z) => (x) => held * x
    let bound = (y) => (z) => (x) => held * x
    fn make() => (y) => (z) => (x) => held * x
    let passed = call_here((y) => (z) => (x) => held * x)
    let at_once = ((y) => (z) => (x) => held * x)("y")(0.5)(2)
    say([direct("y")(0.5)(2), bound("y")(0.5)(2), passed, at_once, make()("y")(0.5)(2), call_curried(bound)])
}

// CHECK-NEXT: ["ab2", "ab2", "ab2", "ab2", "ab2", "ab2"]
pn over_string(stem) {
    let held = stem ++ "b"
    fn direct(y) => (z) => (x) => held ++ x
    let bound = (y) => (z) => (x) => held ++ x
    fn make() => (y) => (z) => (x) => held ++ x
    let passed = call_here((y) => (z) => (x) => held ++ x)
    let at_once = ((y) => (z) => (x) => held ++ x)("y")(0.5)(2)
    say([direct("y")(0.5)(2), bound("y")(0.5)(2), passed, at_once, make()("y")(0.5)(2), call_curried(bound)])
}

// CHECK-NEXT: [9, 9, 9, 9, 9, 9]
pn over_array(item) {
    let held = [item, item + 1, item + 2]
    fn direct(y) => (z) => (x) => held[x]
    let bound = (y) => (z) => (x) => held[x]
    fn make() => (y) => (z) => (x) => held[x]
    let passed = call_here((y) => (z) => (x) => held[x])
    let at_once = ((y) => (z) => (x) => held[x])("y")(0.5)(2)
    say([direct("y")(0.5)(2), bound("y")(0.5)(2), passed, at_once, make()("y")(0.5)(2), call_curried(bound)])
}

// CHECK-NEXT: [42, 42, 42, 42, 42, 42]
pn over_map(size) {
    let held = {name: "box", size: size}
    fn direct(y) => (z) => (x) => held.size + x
    let bound = (y) => (z) => (x) => held.size + x
    fn make() => (y) => (z) => (x) => held.size + x
    let passed = call_here((y) => (z) => (x) => held.size + x)
    let at_once = ((y) => (z) => (x) => held.size + x)("y")(0.5)(2)
    say([direct("y")(0.5)(2), bound("y")(0.5)(2), passed, at_once, make()("y")(0.5)(2), call_curried(bound)])
}

// CHECK-NEXT: [6, 6, 6, 6, 6, 6]
pn over_closure(factor) {
    let held = (n) => n * factor
    fn direct(y) => (z) => (x) => held(x)
    let bound = (y) => (z) => (x) => held(x)
    fn make() => (y) => (z) => (x) => held(x)
    let passed = call_here((y) => (z) => (x) => held(x))
    let at_once = ((y) => (z) => (x) => held(x))("y")(0.5)(2)
    say([direct("y")(0.5)(2), bound("y")(0.5)(2), passed, at_once, make()("y")(0.5)(2), call_curried(bound)])
}

// CHECK-NEXT: [102, 102, 102, 102, 102, 102]
pn over_optional(position) {
    let held = [1, 2][position]
    fn direct(y) => (z) => (x) => (held or 100) + x
    let bound = (y) => (z) => (x) => (held or 100) + x
    fn make() => (y) => (z) => (x) => (held or 100) + x
    let passed = call_here((y) => (z) => (x) => (held or 100) + x)
    let at_once = ((y) => (z) => (x) => (held or 100) + x)("y")(0.5)(2)
    say([direct("y")(0.5)(2), bound("y")(0.5)(2), passed, at_once, make()("y")(0.5)(2), call_curried(bound)])
}

// CHECK-NEXT: [10, 10, 10, 10, 10, 10]
pn over_assigned(step) {
    var held = 1
    pn grow() { held = held + step }
    grow()
    fn direct(y) => (z) => (x) => held * x
    let bound = (y) => (z) => (x) => held * x
    fn make() => (y) => (z) => (x) => held * x
    let passed = call_here((y) => (z) => (x) => held * x)
    let at_once = ((y) => (z) => (x) => held * x)("y")(0.5)(2)
    say([direct("y")(0.5)(2), bound("y")(0.5)(2), passed, at_once, make()("y")(0.5)(2), call_curried(bound)])
}

// CHECK-NEXT: [87.5, 87.5, 87.5, 87.5, 87.5, 87.5]
pn over_many(seed) {
    let a = seed, b = seed + 1, c = seed + 2, d = seed + 3, e = seed + 4
    let f = seed + 5, g = seed + 6, h = seed + 7, i = seed + 8
    let j = seed * 0.5, k = seed * 1.5, l = seed * 2.5, m = seed * 3.5, n = seed * 4.5
    let o = seed * 5.5, p = seed * 6.5, q = seed * 7.5, r = seed * 8.5
    fn direct(y) => (z) => (x) => a + b + c + d + e + f + g + h + i + j + k + l + m + n + o + p + q + r + x
    let bound = (y) => (z) => (x) => a + b + c + d + e + f + g + h + i + j + k + l + m + n + o + p + q + r + x
    fn make() => (y) => (z) => (x) => a + b + c + d + e + f + g + h + i + j + k + l + m + n + o + p + q + r + x
    let passed = call_here((y) => (z) => (x) => a + b + c + d + e + f + g + h + i + j + k + l + m + n + o + p + q + r + x)
    let at_once = ((y) => (z) => (x) => a + b + c + d + e + f + g + h + i + j + k + l + m + n + o + p + q + r + x)("y")(0.5)(2)
    say([direct("y")(0.5)(2), bound("y")(0.5)(2), passed, at_once, make()("y")(0.5)(2), call_curried(bound)])
}

pn main() {
    over_int(10)
    over_float(1.25)
    over_string("a")
    over_array(7)
    over_map(40)
    over_closure(3)
    over_optional(5)
    over_assigned(4)
    over_many(1)
}
