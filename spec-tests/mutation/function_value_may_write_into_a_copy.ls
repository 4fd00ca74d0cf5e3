// The module uses a procedure that writes through its first parameter as a value, so a call of a value may be that one.
// RUN: lambdac run %s
// CHECK: 0 1
pn mark(node) { node.seen = node.seen + 1 }

pn visit_copies(nodes, visit) {
    for node in nodes {
        visit(node) //~ WARNING E233 would not reach `nodes`
    }
}

pn visit_in_place(nodes, visit) {
    for at in 0 to len(nodes) - 1 { visit(nodes[at]) }
}

pn main() {
    var nodes = [{seen: 0}]
    visit_copies(nodes, mark)
    print(nodes[0].seen, "")
    visit_in_place(nodes, mark)
    print(nodes[0].seen)
}
