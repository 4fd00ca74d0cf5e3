// S9.1.4: of a variable that no nested `pn` writes, where the function is declared.
// RUN: lambdac run --deny-warnings %s
// CHECK: [1, [1, 2], 3, 11]
pn main() {
    var n = 1
    var shared = 0
    fn first() => n
    n = 2
    fn both() => [first(), n]
    fn peek() => shared
    pn bump() { shared = shared + 1 }
    n = 3
    shared = 10
    bump()
    print([first(), both(), n, peek()])
}
