// An object may take over the map of its literal, whose fields may come in any order or from another map.
// RUN: lambdac run %s
// RUN: lambdac run --aliasing %s
// CHECK: [true, true, 1, 9, 1, 1]
// CHECK: [true, true, 1, 9, 1, 1]
type Point { x: int, y: int }

fn origin() => <Point x: 1, y: 2>

pn main() {
    let source = {x: 1, y: 2}
    var spread = <Point *: source>
    var first = origin()
    let same = [first == <Point y: 2, x: 1>, first == spread]
    spread.x = 9
    first.x = 9
    print([*same, source.x, spread.x, origin().x, <Point x: 1, y: 2>.x])
    print("\n")
}
