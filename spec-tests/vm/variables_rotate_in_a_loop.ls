// The values that a jump passes move as if at once, in cycles too.
// RUN: lambdac run %s
// CHECK: ["b!", "c!", "a!", "b!"]
pn main() {
    var a = "a" ++ "!"
    var b = "b" ++ "!"
    var c = "c" ++ "!"
    var twin = null
    for turn in 1 to 4 {
        let first = a
        a = b
        b = c
        c = first
        twin = a
    }
    print([a, b, c, twin])
}
