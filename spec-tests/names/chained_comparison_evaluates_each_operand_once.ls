// RUN: lambdac run %s
// CHECK: 123 true 54 false
pn seen(n) { print(n); return n }
pn main() {
    print(" " ++ (seen(1) < seen(2) <= seen(3)) ++ " ")
    print(" " ++ (seen(5) < seen(4) < seen(9)))
}
