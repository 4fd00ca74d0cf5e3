// A repeated name keeps its first position and gets its last value, whether the record is in registers or stored.
// RUN: lambdac run %s
// CHECK: ['b', 'c', 'a', 'd'] [1, 0, "x", 4]
// CHECK-NEXT: ['b', 'c', 'a', 'd'] [2.5, 0, "y", 4]
pn show(record) { print([for (name at record) name], [for (value in record) value]); print("\n") }
fn merged(source) => {b: 0, c: 0, *: source, d: 4}

pn main() {
    show(merged({a: "x", b: len(sys.proc.self.argv)}))
    for stored in [{a: "y", b: 2.5}] { show(merged(stored)) }
}
