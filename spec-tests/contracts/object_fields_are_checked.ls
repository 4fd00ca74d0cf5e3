// S11.4.1: an object's fields keep their declared types, and it gets no others.
// RUN: lambdac run %s
// CHECK: type check at field `x` of `Point` failed: expected int, got string "far"
// CHECK-NEXT: `Point` has no field `z`
// CHECK-NEXT: 1 0
type Point { x: int, y: int = 0 }
fn dynamic(value) any => value
pn assign(var target, key, value) any^ { target[key] = value }
pn main() {
    var point = dynamic(<Point x: 1>)
    assign(point, 'x', "far") ^ { print(^.message, "\n") }
    assign(point, 'z', 3) ^ { print(^.message, "\n") }
    print(point.x, point.y)
}
