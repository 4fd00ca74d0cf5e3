// RUN: lambdac run %s
// The callee has written before the check fails, and the object outlives the failure.
pn put(var target, value) { target = value }
type Bag {
    counts: int[], size: float,
    pn spoil_item() { put(counts[0], "s") }
    pn spoil_size() { put(size, "s") }
}
pn spoil(bag) { put(bag.counts, 1) }
pn main() {
    var first = <Bag counts: [1], size: 0.5>
    var second = <Bag counts: [1], size: 0.5>
    let outcomes = [first.spoil_item() is error, first.spoil_size() is error, spoil(second) is error]
    // CHECK: [true, true, true] [null, null, null, 0.5]
    print(outcomes, [first.counts, first.size, second.counts, second.size])
}
