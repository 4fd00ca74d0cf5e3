// Two instances that come out alike are compiled once.
// RUN: lambdac run --emit=mono %s
// CHECK: instance equal_instances_are_shared.ls::size<
// CHECK-NOT: instance equal_instances_are_shared.ls::size<
fn size(items) => len(items)

pn main() {
    let count = len(sys.proc.self.argv)
    print(size([count]), size([count * 0.5]))
}
