// A closure sees a captured container as it was at creation, whatever its owner writes afterwards.
// RUN: lambdac run %s
pn say(x) { print(x); print("\n") }

pn main() {
    var xs = [1, 2, 3]
    let early = (i) => xs[i]
    xs[0] = 100
    let later = (i) => xs[i]
    xs[0] = 200
    push(xs, 4)
    say([early(0), later(0), xs[0], early(3), xs[3]])

    var config = {depth: {level: 1}, label: "one"}
    let describe = () => config.label ++ "/" ++ config.depth.level
    config.depth.level = 2
    config.label = "two"
    say([describe(), config.label, config.depth.level])

    let whole = () => xs
    var taken = whole()
    taken[1] = -2
    say([taken, whole(), xs])

    var tally = [0]
    var readers = []
    for i in 1 to 3 {
        tally[0] = tally[0] + i
        push(readers, () => tally[0])
    }
    say([[for (r in readers) r()], tally])
}

// CHECK: [1, 100, 200, null, 4]
// CHECK-NEXT: ["one/1", "two", 2]
// CHECK-NEXT: [[200, -2, 3, 4], [200, 2, 3, 4], [200, 2, 3, 4]]
// CHECK-NEXT: [[1, 3, 6], [6]]
