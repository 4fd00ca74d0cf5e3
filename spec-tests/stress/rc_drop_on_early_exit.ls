// Values that only some paths use are released on the others: branch, early return, break and continue.
// RUN: lambdac run %s
pn say(x) { print(x); print("\n") }
fn fresh(s, n) => s ++ "-" ++ n

pn one_side(n) {
    let left = fresh("left", n)
    let right = [fresh("right", n), n]
    if (n % 3 == 0) { return left }
    let late = {text: fresh("late", n)}
    if (n % 3 == 1) { return right[0] }
    return late.text
}

pn search(wanted) {
    for row in [for (r in 1 to 3) {cells: [for (c in 1 to 3) fresh(r, c)]}] {
        let banner = fresh("row", row.cells[0])
        for cell in row.cells {
            if (cell == wanted) { return banner ++ " has " ++ cell }
        }
    }
    return "missing"
}

pn main() {
    say([one_side(3), one_side(4), one_side(5)])
    say([search("1-1"), search("2-3"), search("9-9")])
    var kept = "none"
    var i = 0
    while (true) {
        i = i + 1
        let scratch = [fresh("s", i), fresh("t", i)]
        if (i % 2 == 0) { continue }
        let extra = {from: scratch}
        if (i > 1000) { break }
        kept = extra.from[1]
    }
    say([kept, i, i < 0 and fresh("never", i), fresh("first", i) or fresh("second", i)])
}

// CHECK: ["left-3", "right-4", "late-5"]
// CHECK-NEXT: ["row-1-1 has 1-1", "row-2-1 has 2-3", "missing"]
// CHECK-NEXT: ["t-999", 1001, false, "first-1001"]
