// The callee replaces the copy, and writes nothing into it.
// RUN: lambdac run --deny-warnings %s
// CHECK: [1] [1]
pn exchange(var left, var right) {
    let kept = left
    left = right
    right = kept
}

pn main() {
    let record = {items: [1]}
    var taken = record.items, other = [2]
    exchange(taken, other)
    print(other, record.items)
}
