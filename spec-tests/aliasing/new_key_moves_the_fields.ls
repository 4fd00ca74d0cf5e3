// A record that gains a key through an alias becomes a table, and its fields are still found.
// RUN: lambdac run --aliasing %s
// CHECK: [1, 2, "added", 3, 4, 0.5]
import .unknown

pn main() {
    let point = {x: 1, y: 2}
    let size = {width: 3, height: 4}
    var stray = unknown(point)
    var known = [size][0]
    stray.z = "added"
    known.depth = 0.5
    print([point.x, point.y, point.z, size.width, size.height, size.depth])
}
