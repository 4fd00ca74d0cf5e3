// RUN: lambdac --emit=schemes %s
// CHECK: type Node
// CHECK-NEXT: value_of: (Node?, optional int) -> int^
// CHECK-NEXT: forward: forall a. Fits(a, {next: map?, value: int, ...}?) => (a) -> int
// CHECK-NEXT: clear: pn (var int[], ...) -> null
type Node = {value: int, next: Node?}
fn value_of(node: Node?, scale: int = 1) int^ => if (node) node.value * scale else raise error("empty")
fn forward(node) => value_of(node) or 0
pn clear(var items: int[], ...) { items = [] }
