// A closure without parameters, whose type is all in its result, over each sort of capture.
// Each line calls it by name, through a `let`, as an argument, at once, as a result, and from another module.
// RUN: lambdac run %s
import .callers

pn say(results) { print(results); print("\n") }
fn call_here(closure) => closure()

// CHECK: [12, 12, 12, 12, 12, 12]
pn over_int(held) {
    let x = 2
    fn direct() => held + x
    let bound = () => held + x
    fn make() => () => held + x
    let passed = call_here(() => held + x)
    let at_once = (() => held + x)()
    say([direct(), bound(), passed, at_once, make()(), call_result_only(bound)])
}

// CHECK-NEXT: [2.5, 2.5, 2.5, 2.5, 2.5, 2.5]
pn over_float(held) {
    let x = 2
    fn direct() => held * x
    let bound = () => held * x
    fn make() => () => held * x
    let passed = call_here(() => held * x)
    let at_once = (() => held * x)()
    say([direct(), bound(), passed, at_once, make()(), call_result_only(bound)])
}

// CHECK-NEXT: ["ab2", "ab2", "ab2", "ab2", "ab2", "ab2"]
pn over_string(stem) {
    let held = stem ++ "b"
    let x = 2
    fn direct() => held ++ x
    let bound = () => held ++ x
    fn make() => () => held ++ x
    let passed = call_here(() => held ++ x)
    let at_once = (() => held ++ x)()
    say([direct(), bound(), passed, at_once, make()(), call_result_only(bound)])
}

// CHECK-NEXT: [9, 9, 9, 9, 9, 9]
pn over_array(item) {
    let held = [item, item + 1, item + 2]
    let x = 2
    fn direct() => held[x]
    let bound = () => held[x]
    fn make() => () => held[x]
    let passed = call_here(() => held[x])
    let at_once = (() => held[x])()
    say([direct(), bound(), passed, at_once, make()(), call_result_only(bound)])
}

// CHECK-NEXT: [42, 42, 42, 42, 42, 42]
pn over_map(size) {
    let held = {name: "box", size: size}
    let x = 2
    fn direct() => held.size + x
    let bound = () => held.size + x
    fn make() => () => held.size + x
    let passed = call_here(() => held.size + x)
    let at_once = (() => held.size + x)()
    say([direct(), bound(), passed, at_once, make()(), call_result_only(bound)])
}

// CHECK-NEXT: [6, 6, 6, 6, 6, 6]
pn over_closure(factor) {
    let held = (n) => n * factor
    let x = 2
    fn direct() => held(x)
    let bound = () => held(x)
    fn make() => () => held(x)
    let passed = call_here(() => held(x))
    let at_once = (() => held(x))()
    say([direct(), bound(), passed, at_once, make()(), call_result_only(bound)])
}

// CHECK-NEXT: [102, 102, 102, 102, 102, 102]
pn over_optional(position) {
    let held = [1, 2][position]
    let x = 2
    fn direct() => (held or 100) + x
    let bound = () => (held or 100) + x
    fn make() => () => (held or 100) + x
    let passed = call_here(() => (held or 100) + x)
    let at_once = (() => (held or 100) + x)()
    say([direct(), bound(), passed, at_once, make()(), call_result_only(bound)])
}

// CHECK-NEXT: [10, 10, 10, 10, 10, 10]
pn over_assigned(step) {
    var held = 1
    pn grow() { held = held + step }
    grow()
    let x = 2
    fn direct() => held * x
    let bound = () => held * x
    fn make() => () => held * x
    let passed = call_here(() => held * x)
    let at_once = (() => held * x)()
    say([direct(), bound(), passed, at_once, make()(), call_result_only(bound)])
}

// CHECK-NEXT: [87.5, 87.5, 87.5, 87.5, 87.5, 87.5]
pn over_many(seed) {
    let a = seed, b = seed + 1, c = seed + 2, d = seed + 3, e = seed + 4
    let f = seed + 5, g = seed + 6, h = seed + 7, i = seed + 8
    let j = seed * 0.5, k = seed * 1.5, l = seed * 2.5, m = seed * 3.5, n = seed * 4.5
    let o = seed * 5.5, p = seed * 6.5, q = seed * 7.5, r = seed * 8.5
    let x = 2
    fn direct() => a + b + c + d + e + f + g + h + i + j + k + l + m + n + o + p + q + r + x
    let bound = () => a + b + c + d + e + f + g + h + i + j + k + l + m + n + o + p + q + r + x
    fn make() => () => a + b + c + d + e + f + g + h + i + j + k + l + m + n + o + p + q + r + x
    let passed = call_here(() => a + b + c + d + e + f + g + h + i + j + k + l + m + n + o + p + q + r + x)
    let at_once = (() => a + b + c + d + e + f + g + h + i + j + k + l + m + n + o + p + q + r + x)()
    say([direct(), bound(), passed, at_once, make()(), call_result_only(bound)])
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
