// nan is unordered and unequal even to itself, and negative zero equals zero but keeps its sign when stored.
// RUN: lambdac run %s
pn say(x) { print(x); print("\n") }
fn ratio(a, b) => a / b
fn relations(a, b) => [a == b, a != b, a < b, a <= b, a > b, a >= b]
fn reflexive(x) => x == x
fn side(x) => if (1.0 / x < 0) "minus" else "plus"

pn main() {
    let bad = ratio(0.0, 0.0)
    say(relations(bad, bad))
    say(relations(bad, 1))
    say(relations(1.5, bad))
    say([not (bad < 1.0), not (bad >= 1.0), if (bad) "truthy" else "falsy", bad is nan, (bad * 0.0) is nan])
    let holder = ["s", bad]
    say([reflexive(bad), reflexive(holder), reflexive({k: bad}), holder[1] is nan, (0.0 - bad) is nan])
    say(sort([2.5, bad, -inf, 1.0, inf]))

    let minus = ratio(0.0, -1.0)
    say(relations(minus, 0.0))
    say([minus == 0, [minus] == [0.0], if (minus) "truthy" else "falsy"])
    say([side(minus), side(minus + 0.0), side(minus - 0.0), side(minus * -1.0), side(-minus), side(abs(minus))])
    var mixed = ["s", minus, 0.0]
    let record = {m: minus, p: 0.0}
    push(mixed, minus * 3)
    say([side(mixed[1]), side(mixed[2]), side(mixed[3]), side(record.m), side(record.p)])
}

// CHECK: [false, true, false, false, false, false]
// CHECK-NEXT: [false, true, false, false, false, false]
// CHECK-NEXT: [false, true, false, false, false, false]
// CHECK-NEXT: [true, true, "truthy", true, true]
// CHECK-NEXT: [false, false, false, true, true]
// CHECK-NEXT: [-inf, 1, 2.5, inf, nan]
// CHECK-NEXT: [true, false, false, true, false, true]
// CHECK-NEXT: [true, true, "truthy"]
// CHECK-NEXT: ["minus", "plus", "minus", "plus", "plus", "plus"]
// CHECK-NEXT: ["minus", "plus", "minus", "minus", "plus"]
