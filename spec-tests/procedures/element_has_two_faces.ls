// S12.2.2
// RUN: lambdac run %s
// CHECK: 2 new 1 old
pn main() {
    let original = <p id: 1, "old">
    var copy = original
    copy.id = 2
    copy[0] = "new"
    print(copy.id, copy[0], original.id, original[0])
}
