// S9.1.3: the callee may have a `var` parameter, so the variable's type afterwards is not known.
// RUN: lambdac run --deny-warnings %s
// CHECK: 2
pn reset(var place) { place = 1 }

pn main() {
    let change = reset
    var held = "text"
    change(held)
    print(held + 1)
}
