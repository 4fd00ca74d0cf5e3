// A stage finishes before the next starts, wherever that shows.
// RUN: lambdac run %s
// CHECK: a1 a2 b1 b2 [10, 20, 30]
pn note(tag, x) { print(tag ++ x ++ " "); x }
pn main() {
    let both = [1, 2] |> note("a", ~) |> note("b", ~)
    var factor = 10
    var seen = []
    for x in ([1, 2, 3] |> ~ * factor) {
        factor = 0
        push(seen, x)
    }
    print(seen)
}
