// S9.1.2, S9.3.1
// RUN: lambdac check %s
let registry = []
pn advance(body) { body.x = body.x + 1 }
fn first(items) => items[0]
pn keep(store, item) { push(store.items, item) }

pn projection(tree) {
    var node = tree.root
    node.left = 1 //~ ERROR E232 the copy is made here
    node.right = 2
}
pn filled_after_storing(rows) {
    var row = []
    rows[0] = row
    push(row, 1) //~ ERROR E232 a copy is stored here
}
pn stored_by_a_callee(store) {
    var item = {id: 0}
    keep(store, item)
    item.id = 1 //~ ERROR E232 --aliasing
}
pn loop_variable(bodies) {
    for body in bodies { advance(body) } //~ ERROR E232
}
pn accessor(bodies) {
    var body = first(bodies)
    body.x = 0 //~ ERROR E232
    advance(first(bodies)) //~ ERROR E232
    first(bodies).x = 0 //~ ERROR E232
}
pn reassigned_parameter(node) {
    node = node.next
    node.value = 1 //~ ERROR E232
}
pn constant() {
    push(registry, 1) //~ ERROR E232 constant of its module
}
