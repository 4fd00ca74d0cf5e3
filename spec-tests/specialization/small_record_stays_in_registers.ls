// RUN: lambdac run %s
// CHECK: 20.5
// RUN: lambdac run --emit=arc %s
// CHECK-NOT: new_map
// CHECK-NOT: get_field
fn plus(a, b) => {x: a.x + b.x, y: a.y + b.y}

pn main() {
    var position = {x: 0.5, y: 0.0}
    for step in 1 to 10 { position = plus(position, {x: 1.5, y: 0.5}) }
    print(position.x + position.y); print("\n")
}
