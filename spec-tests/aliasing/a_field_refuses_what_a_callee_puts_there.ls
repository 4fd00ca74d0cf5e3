// RUN: lambdac run --aliasing %s
// CHECK: 201 [1]
pn put(var target, value) { target = value }
type Box { held: int[] }

pn spoil(var box) { put(box.held, "s") }

pn main() {
    var box = <Box held: [1]>
    spoil(box) ^ { print(^.code, box.held) }
}
