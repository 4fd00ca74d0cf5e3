// `print` writes what `string` gives, but for a short, exact fraction. It writes each argument before it evaluates
// the next.
// RUN: lambdac run %s
// CHECK: 0.333333 1e+08 468748.5 [0.3333333333333333]
// CHECK-NEXT: a (1)1 (2)2
// CHECK-NEXT: (1)(2)1 2
pn loud(n) {
    print("(" ++ n ++ ")")
    n
}
pn main() {
    print(1 / 3, 100000000.0, 468748.5, [1 / 3])
    print("\n")
    print("a", loud(1), loud(2))
    print("\n")
    let as_value = print
    as_value(loud(1), loud(2))
}
