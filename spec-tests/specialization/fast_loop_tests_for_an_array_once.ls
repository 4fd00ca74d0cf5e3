// `fill` fails for a negative size. The fast loop starts only on an array, and the general one raises the error.
// RUN: lambdac run %s
// CHECK: [true, false, false, true] true
// RUN: lambdac run --emit=arc %s
// CHECK: instance {{.*}}::marks<int, int>
// CHECK: is<array>
// CHECK: (%{{\d+}}: item<array>, %{{\d+}}: int[0..]):
// CHECK: guarded set_index<bool lane>
pn marks(size, count) {
    var marked = fill(size, false)
    var i = 0
    while (i < count) {
        marked[i] = i % 3 == 0
        i = i + 1
    }
    marked
}

pn main() { print(marks(4, 4), marks(-1, 2) is error); print("\n") }
