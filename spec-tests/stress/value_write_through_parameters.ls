// Writes through a plain pn parameter reach the caller's variable or path until the parameter is reassigned.
// RUN: lambdac run %s
pn say(x) { print(x); print("\n") }
pn set_at(xs, i, v) { xs[i] = v }
pn append(xs, v) { push(xs, v) }
pn tick(counter) { counter.hits = counter.hits + 1 }
pn tick_twice(counter) { tick(counter); tick(counter) }
pn run_on(action, target) { action(target) }

pn write_then_rebind(xs) {
    xs[0] = "seen"
    xs = ["other", "array"]
    xs[1] = "unseen"
    return xs
}

pn main() {
    var xs = [1, "two", 3]
    set_at(xs, 1, 20)
    append(xs, 4)
    say(xs)

    var counter = {hits: 0}
    tick_twice(counter)
    run_on(tick, counter)
    say(counter.hits)

    var site = {pages: [{hits: 10}, {hits: 20}], log: ["open"]}
    for i in 0 to 2 { tick(site.pages[i % 2]) }
    append(site.log, "close")
    say([site.pages[0].hits, site.pages[1].hits, site.log])

    var words = ["a", "b"]
    let returned = write_then_rebind(words)
    say([words, returned])
}

// CHECK: [1, 20, 3, 4]
// CHECK-NEXT: 3
// CHECK-NEXT: [12, 21, ["open", "close"]]
// CHECK-NEXT: [["seen", "b"], ["other", "unseen"]]
