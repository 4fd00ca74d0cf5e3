// `left ++ [item]` means what it does for any other right side.
// RUN: lambdac run %s
// CHECK: [[1, 2], [1, 2, 3], [1, 2, "a"], [1, 2, [4]], [1, 2, 4, 5], [1, 2, null]]
// CHECK-NEXT: [[3], [1, 2, 3], "a[3]", true, [0, [1, 2, 3]]]
fn extended(left: any, item: any) => left ++ [item]

pn main() {
    let items = [1, 2]
    print([items, extended(items, 3), extended(items, "a"), extended(items, [4]), extended(items, (4, 5)), extended(items, null)])
    print("\n")
    print([extended(null, 3), extended(1 to 2, 3), extended("a", 3), extended(5, 3) is error, [0, extended((1, 2), 3)]])
}
