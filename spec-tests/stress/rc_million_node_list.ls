// A list of 1,000,000 nodes is dropped without exhausting the stack, and a shared tail outlives the head.
// RUN: lambdac run %s
pn say(x) { print(x); print("\n") }

pn build(n) {
    var head = null
    for i in 1 to n { head = {value: i, next: head} }
    return head
}

pn total(node) {
    var acc = 0
    while (node != null) {
        acc = acc + node.value
        node = node.next
    }
    return acc
}

pn main() {
    var head = build(1000000)
    say([head.value, total(head)])
    var rest = head
    while (rest.value > 10) { rest = rest.next }
    say(head.next.value)
    head = null
    say([head, rest.value, total(rest)])
}

// CHECK: [1000000, 500000500000]
// CHECK-NEXT: 999999
// CHECK-NEXT: [null, 10, 55]
