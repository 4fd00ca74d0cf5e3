// S11.3.1: an object belongs to its type and that type's bases, and a map with its fields does not.
// RUN: lambdac %s
// CHECK: [true, true, false, false, true]
// CHECK-NEXT: ["black", float, "circle", "black thing", 'Circle', true]
// CHECK-NEXT: [2, true]
type Shape { color: string = "black", fn label() => "shape" fn describe() => color ++ " thing" }
type Circle : Shape { radius: float, fn label() => "circle" }
let circle = <Circle radius: 2>;
[circle is Circle, circle is Shape, <Shape> is Circle, {color: "black"} is Shape, circle is object];
[circle.color, type(circle.radius), circle.label(), circle.describe(), name(circle), type(circle) == Circle];
[<Circle *:circle, color: "red">.radius, circle == <Circle radius: 2.0>]
