// Swaps and rotations through a temporary move every value intact, also between different types.
// RUN: lambdac run %s
pn say(x) { print(x); print("\n") }

pn main() {
    var a = 0
    var b = 1
    var i = 0
    while (i < 50) {
        let t = a
        a = b
        b = t + b
        i = i + 1
    }
    say([a, b])

    var x = 1
    var y = 2.5
    var z = "z" ++ i
    for turn in 1 to 4 {
        let t = x
        x = y
        y = z
        z = t
        say([x, y, z])
    }

    var items = [1, 2, 3]
    var record = {held: "h" ++ i}
    for k in 0 to 2 {
        let t = items[k]
        items[k] = record.held
        record.held = t
    }
    say([items, record.held])
}

// CHECK: [12586269025, 20365011074]
// CHECK-NEXT: [2.5, "z50", 1]
// CHECK-NEXT: ["z50", 1, 2.5]
// CHECK-NEXT: [1, 2.5, "z50"]
// CHECK-NEXT: [2.5, "z50", 1]
// CHECK-NEXT: [["h50", 1, 2], 3]
