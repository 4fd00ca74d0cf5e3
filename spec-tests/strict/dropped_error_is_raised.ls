// RUN: lambdac run --strict %s
// CHECK: [302, 318, 318, 318]
// CHECK-NOT: reached
pn store(items, index) { items[index] = 0 } //~ ERROR E302

pn statement() {
    var items = [1]
    store(items, 1)
    print("reached")
}

pn printed() {
    print(error("shown"))
    print("reached")
}

pn printed_through_a_value() {
    let show = print
    show(error("shown"))
    print("reached")
}

pn before_a_loop() {
    error("early")
    while (true) {
        print("reached")
        break
    }
}

pn main() {
    print([statement().code, printed().code, printed_through_a_value().code, before_a_loop().code])
    print("\n")
    statement()
    print("reached")
}
