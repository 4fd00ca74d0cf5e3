// An int array accepts a float, then a string, then null, and its other items keep their types.
// RUN: lambdac run %s
pn say(x) { print(x); print("\n") }
fn kinds(xs) => [for (x in xs) type(x)]

pn main() {
    var xs = [10, 20, 30, 9007199254740991]
    xs[0] = 1.5
    say([xs, kinds(xs)])
    xs[1] = "twenty"
    say([xs, kinds(xs)])
    xs[2] = null
    say([xs, len(xs), xs[3] - 1])
    xs[1] = 7
    say(xs[0] + xs[1])

    var counts = fill(6, 4)
    for i in 1 to 5 {
        counts[i] = if (i == 3) counts[i - 1] / 8 else counts[i - 1] + counts[i]
    }
    say([counts, kinds(counts)])

    var flags = fill(3, true)
    flags[1] = 2
    var grown = [1, 2]
    push(grown, 0.25)
    push(grown, "s")
    push(grown, [3])
    say([flags, grown])
}

// CHECK: [[1.5, 20, 30, 9007199254740991], [float, int, int, int]]
// CHECK-NEXT: [[1.5, "twenty", 30, 9007199254740991], [float, string, int, int]]
// CHECK-NEXT: [[1.5, "twenty", null, 9007199254740991], 4, 9007199254740990]
// CHECK-NEXT: 8.5
// CHECK-NEXT: [[4, 8, 12, 1.5, 5.5, 9.5], [int, int, int, float, float, float]]
// CHECK-NEXT: [[true, 2, true], [1, 2, 0.25, "s", [3]]]
