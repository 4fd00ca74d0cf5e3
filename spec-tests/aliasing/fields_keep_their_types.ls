// Under --aliasing a field has the type of all that the program stores in it, and a read needs no count of its own.
// RUN: lambdac run --aliasing --release --emit=arc %s
// CHECK: instance fields_keep_their_types.ls::visit<
// CHECK-NEXT: item<map> = get_field<slot 1>
// CHECK-NEXT: = get_field<slot 0>
// CHECK-NEXT: add<int, checked>
// CHECK-NEXT: set_field<slot 0>
// CHECK-NOT: release
// CHECK: return
pn visit(node) {
    var totals = node.totals
    totals.visits = totals.visits + 1
}

pn main() {
    let totals = {visits: 0}
    let nodes = [{name: "a", totals: totals}, {name: "b", totals: totals}]
    for node in nodes { visit(node) }
    print(totals.visits)
}
