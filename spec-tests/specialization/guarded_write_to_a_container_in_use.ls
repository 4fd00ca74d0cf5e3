// In each loop the container is unique when its guard is tested, and shared by the time of the write (S9.1.2, S9.3.1).
// RUN: lambdac run %s
// CHECK: [6, [0, 0, 0]]
// CHECK-NEXT: [[[null, "a"], "a"], "a"]
// CHECK-NEXT: [1, 2, null]
// CHECK-NEXT: [3, 3]
pn say(value) { print(value); print("\n") }

pn main() {
    var items = [for (i in 1 to 3) i]
    var total = 0
    for i in 0 to 2 {
        let before = items
        items[i] = 0
        total = total + before[i]
    }
    say([total, items])

    var nested = [null, "a"]
    for i in 1 to 2 { nested[i - i] = nested }
    say(nested)

    var chain = fill(1, {turn: 0, rest: null})
    for i in 1 to 2 { chain[i - i] = {turn: i, rest: chain} }
    say([chain[0].rest[0].turn, chain[0].turn, chain[0].rest[0].rest[0].rest])

    var grown = []
    var seen = 0
    for i in 1 to 3 {
        let before = grown
        push(grown, i)
        seen = seen + len(before)
    }
    say([seen, len(grown)])
}
