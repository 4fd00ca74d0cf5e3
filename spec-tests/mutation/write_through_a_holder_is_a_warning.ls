// A write through a container changes neither the variable that was stored there nor another container that got it.
// RUN: lambdac run %s
// CHECK: 1 2
// CHECK-NEXT: [[1]] [[0]]
// CHECK-NEXT: 5 [6]
pn variable_is_read() {
    let node = {value: 1}
    var tree = {root: node}
    tree.root.value = 2 //~ WARNING E233 does not reach `node`
    print(node.value, tree.root.value)
}

pn other_holder_is_read() {
    var left = [], right = []
    let row = [0]
    push(left, row)
    push(right, row)
    left[0][0] = 1 //~ WARNING E233 does not reach `right`
    print(left, right)
}

pn another_field_is_written(count) {
    var tally = {count: count, items: []}
    push(tally.items, 6)
    print(count, tally.items)
}

pn main() {
    variable_is_read()
    print("\n")
    other_holder_is_read()
    print("\n")
    another_field_is_written(5)
}
