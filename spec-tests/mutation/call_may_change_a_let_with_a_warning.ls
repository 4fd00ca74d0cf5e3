// RUN: lambdac run %s
// CHECK: [9, 2]
pn set_first(items, value) { items[0] = value }
pn main() {
    let items = [1]
    push(items, 2) //~ WARNING E211 Declare `items` with `var`
    set_first(items, 9)
    print(items)
}
