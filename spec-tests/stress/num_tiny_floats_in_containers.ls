// Zero, denormals and floats of every exponent come back unchanged from generic arrays, maps and captures.
// RUN: lambdac run %s
pn say(x) { print(x); print("\n") }
fn hold(x) => () => x
fn survives(x) {
    let mixed = ["pad", x, null]
    let record = {tag: 'tag', value: x}
    let copies = [mixed[1], record.value, hold(x)(), ([true] ++ mixed)[2]]
    all([for (c in copies) c is float and not (c is int) and c == x])
}

pn main() {
    let edges = [0.0, 5e-324, 2.225073858507201e-308, 2.2250738585072014e-308, 1e-300, 1.4916681462400412e-154,
        1.4916681462400413e-154, 1e-100, 1.7976931348623157e308 * 1.0]
    say([for (x in edges) survives(x)])
    say([for (x in edges) survives(0.0 - x)])

    var kept = ["start"]
    var x = 1.0
    var intact = 0
    while (x > 0.0) {
        push(kept, x)
        if (survives(x) and survives(-x)) { intact = intact + 1 }
        x = x / 2
    }
    say([len(kept), intact, kept[1075] == 5e-324, kept[1075] > 0, kept[1075] + kept[1075] == kept[1074]])

    var restored = 0
    for i in 1 to 1075 {
        var y = kept[i]
        var k = 1
        while (k < i) { y = y * 2; k = k + 1 }
        if (y == 1.0) { restored = restored + 1 }
    }
    say(restored)
}

// CHECK: [true, true, true, true, true, true, true, true, true]
// CHECK-NEXT: [true, true, true, true, true, true, true, true, true]
// CHECK-NEXT: [1076, 1075, true, true, true]
// CHECK-NEXT: 1075
