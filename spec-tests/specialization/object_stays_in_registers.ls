// A method of a known type is a direct call, and an object that is not stored takes no memory.
// RUN: lambdac run %s
// CHECK: 5100
// RUN: lambdac run --emit=arc %s
// CHECK: ::main<>() ->
// CHECK-NOT: object_of
// CHECK-NOT: call_value
// CHECK: runtime print_one
// CHECK: {{^instance .*Vector.plus<Vector, Vector>.* -> float, float}}
type Vector { x: float, y: float = 0, fn plus(other: Vector) => <Vector x: x + other.x, y: y + other.y> }
pn main() {
    var position = <Vector x: 0>
    for step in 1 to 100 { position = position.plus(<Vector x: step, y: 0.5>) }
    print(position.x + position.y); print("\n")
}
