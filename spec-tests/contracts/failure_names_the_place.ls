// S11.4.1, S11.4.6: a failed check names the boundary, the type, the value and the path to the fault.
// RUN: lambdac run %s
// CHECK: 201 type check at `order` failed: expected Order, got map; at .lines[1].price: expected float, got string "free"
// CHECK-NEXT: type check at `order` failed: expected Order, got map; at .id: expected int, got no such field
// CHECK-NEXT: type check at `order` failed: expected Order, got map; at .id: expected int, got float 1.5
type Order = {id: int, lines: {price: float}[]}
fn dynamic(value) any => value
pn accept(value) any^ { let order: Order = dynamic(value) }
pn main() {
    accept({id: 1, lines: [{price: 1}, {price: "free"}]}) ^ { print(^.code, ^.message, "\n") }
    accept({lines: []}) ^ { print(^.message, "\n") }
    accept({id: 1.5, lines: []}) ^ { print(^.message, "\n") }
}
