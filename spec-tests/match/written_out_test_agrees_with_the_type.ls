// A test against a type that is named in the source gives what the same type gives as a value.
// RUN: lambdac run %s
// CHECK: Point: 2 of 24
// CHECK-NEXT: Loose: 9 of 24
// CHECK-NEXT: Present: 7 of 24
// CHECK-NEXT: Node: 2 of 24
// CHECK-NEXT: Tagged: 1 of 24
// CHECK-NEXT: Letter: 2 of 24
// CHECK-NEXT: Digit: 3 of 24
// CHECK-NEXT: Either: 5 of 24
type Point = {x: float, y: int}
type Loose = {x: int?, y?: number}
type Present = {x: any}
type Node = {x: int, next: Node?}
type Positive = int that (~ > 0)
type Tagged = {tag: 'a' | 'b', at: {x: Positive}}
type Letter = "a" to "é"
type Digit = 0 to 9
type Boxed { x: float, y: int }
type Either = Point | Letter | Boxed
let values = [
    {x: 1, y: 2}, {y: 2i8, x: 0.5}, {x: null}, {}, {x: error("no")}, {x: 1, y: null, next: 0},
    {x: 1, next: {x: 2, next: {x: "s"}}}, {x: int}, {tag: 'a', at: {x: 1}}, {tag: 'b', at: {x: 0}}, {tag: "a", at: {x: 1}},
    {x: 1, next: {x: 2}}, <Boxed x: 1, y: 2>, <point x: 1, y: 2>, "q", "é", "ab", "", 'q', 7, 7.0, 7u8, 10, null
]
pn compare_tests(title, as_value, written_out) {
    let found = [for (value in values) written_out(value)]
    if (found != [for (value in values) value is as_value]) { print("differs ") }
    print(title ++ ": " ++ len(found that (~)) ++ " of " ++ len(found) ++ "\n")
}
pn main() {
    compare_tests("Point", Point, (value) => value is Point)
    compare_tests("Loose", Loose, (value) => value is Loose)
    compare_tests("Present", Present, (value) => value is Present)
    compare_tests("Node", Node, (value) => value is Node)
    compare_tests("Tagged", Tagged, (value) => value is Tagged)
    compare_tests("Letter", Letter, (value) => value is Letter)
    compare_tests("Digit", Digit, (value) => value is Digit)
    compare_tests("Either", Either, (value) => value is Either)
}
