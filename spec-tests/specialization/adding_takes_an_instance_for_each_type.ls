// RUN: lambdac run --emit=mono %s
// CHECK: // t0 = float
// CHECK-NEXT: twice<float>
// CHECK: // t0 = int
// CHECK-NEXT: twice<int>
fn twice(x) => x + x

pn main() {
    let count = len(sys.proc.self.argv)
    print(twice(count), twice(count * 0.5))
}
