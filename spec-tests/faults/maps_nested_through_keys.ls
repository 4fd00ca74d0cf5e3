// Comparing, ordering, hashing, printing, copying and dropping use bounded stack, also through keys.
// RUN: lambdac run %s
// CHECK: false true
// CHECK: 2 true
// CHECK: 2100001 2
pn nest(depth, innermost) {
    var value = innermost
    for level in 1 to depth {
        var outer = map()
        set(outer, [value], 1)
        value = outer
    }
    return value
}
pn compare() {
    let one = nest(300000, 1)
    let same = nest(300000, 1)
    let two = nest(300000, 2)
    print(one != same, one != two, "\n")
    print(len(unique([one, two, same])), not (sort([two, one])[0] != same), "\n")
    var copy = one
    set(copy, two, 2)
    print(len(string(one)), len(copy))
}
// A task has the smaller stack.
pn main() { wait(start(compare))^ }
