// A write through a reference of unknown origin may change the type of any field of that name.
// RUN: lambdac run --aliasing %s
// CHECK: [[1, 2], ["stray", 2]]
import .unknown

pn main() {
    let point = {x: 1, y: 2}
    var seen = []
    for round in 1 to 2 {
        push(seen, [point.x, point.y])
        var alias = unknown(point)
        alias.x = "stray"
    }
    print(seen)
}
