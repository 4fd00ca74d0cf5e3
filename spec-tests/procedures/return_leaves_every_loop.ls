// S12.1.2
// RUN: lambdac run %s
// CHECK: [2, 3] 11 12 21
pn find_product(wanted) {
    for a in 1 to 5, b in 1 to 5 { if (a * b == wanted) { return [a, b] } }
}
pn main() {
    print(find_product(6))
    for a in 1 to 3, b in 1 to 2 {
        if (a == 2 and b == 2) { break }
        print(" " ++ a ++ b)
    }
}
