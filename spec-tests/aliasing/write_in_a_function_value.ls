// The writes of a function that is only called as a value count too.
// RUN: lambdac run --aliasing %s
// CHECK: ["in a closure"]
import .unknown

pn fill_in(target) { target.held = "in a closure" }

pn main() {
    var box = {held: 0}
    let action = unknown(fill_in)
    action(box)
    print([box.held])
}
