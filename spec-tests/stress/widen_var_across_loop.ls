// An unannotated var goes from int to float to string across the iterations of one loop.
// RUN: lambdac run %s
pn say(x) { print(x); print("\n") }

pn main() {
    var v = 1
    var i = 0
    while (i < 7) {
        say([i, type(v), v])
        if (i < 2) { v = v * 3 }
        else if (i < 4) { v = v / 2 }
        else { v = v ++ "|" }
        i = i + 1
    }
    say(v)

    var n = 37
    var halvings = 0
    while (n > 1) {
        n = n / 2
        halvings = halvings + 1
    }
    say([n, halvings])
}

// CHECK: [0, int, 1]
// CHECK-NEXT: [1, int, 3]
// CHECK-NEXT: [2, int, 9]
// CHECK-NEXT: [3, float, 4.5]
// CHECK-NEXT: [4, float, 2.25]
// CHECK-NEXT: [5, string, "2.25|"]
// CHECK-NEXT: [6, string, "2.25||"]
// CHECK-NEXT: 2.25|||
// CHECK-NEXT: [0.578125, 6]
