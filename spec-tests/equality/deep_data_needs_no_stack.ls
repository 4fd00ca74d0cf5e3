// RUN: lambdac run %s
// S5.1.3: comparing, ordering, hashing and printing do not recurse on the native stack.
pn nested(depth, core) {
    var value = [core, 0]
    for i in 1 to depth { value = [value, i] }
    return value
}

pn main() {
    let one = nested(200000, "a")
    let other = nested(200000, "b")
    print([one == nested(200000, "a"), one == other, sort([other, one])[0] == one, len(unique([one, other, one]))])
    print(" " ++ len(string(one)))
}
// CHECK: [true, false, true, 2] 1888903
