// A packed array that an alias widens is read at its new type.
// RUN: lambdac run --aliasing %s
// CHECK: ["x", 2, 1.5, true]
import .unknown

pn extend(items) { push(items, true) }

pn main() {
    let ints = [1, 2]
    var floats = [1.5]
    let holder = {floats: floats}
    var alias = unknown(ints)
    alias[0] = "x"
    extend(floats)
    print([ints[0], ints[1], holder.floats[0], holder.floats[1]])
}
