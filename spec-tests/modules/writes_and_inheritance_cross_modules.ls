// `Timer` inherits from a module that this one does not import by name.
// RUN: lambdac run %s
// CHECK: [[1, 2], "2s"]
import .parts.derived, counting: .parts.counting
type Lap : Timer { fn show() => count ++ unit }
pn append_twice(items) { counting.append(items, 1); counting.append(items, 2) }
pn main() {
    var items = []
    var lap = <Lap>
    append_twice(items)
    lap.bump()
    print([items, lap.show()])
}
