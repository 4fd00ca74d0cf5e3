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
    print([one != nested(200000, "a"), one != other, len(unique([one, other, one])), len(string(sort([other, one])))], "\n")
    // CHECK: [false, true, 2, 3777810]

    // A condition gets the true answer. As a value, it is an error past 256 levels.
    print(if (one == nested(200000, "a")) "same" else "different", [one == one, nested(250, "a") == nested(250, "a")])
    // CHECK-NEXT: same [error, true]
}
