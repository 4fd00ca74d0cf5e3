// Each loop iteration has fresh bindings, and a closure keeps the values it saw when it was made.
// RUN: lambdac run %s
pn say(x) { print(x); print("\n") }

pn main() {
    var from_for = []
    for i in 1 to 4 {
        let label = "n" ++ i
        push(from_for, (suffix) => label ++ suffix ++ (i * i))
    }
    say([for (f in from_for) f(":")])

    var from_while = []
    var n = 0
    while (n < 3) {
        var half = n + 0.5
        push(from_while, (k) => [n * k, half])
        half = half + 0.5
        n = int(half)
    }
    say([for (f in from_while) f(10)])

    let grid = [for (row in 1 to 2) for (col in ["a", "b"]) (sep) => col ++ sep ++ row]
    say([for (f in grid) f("-")])
    say([from_for[0]("="), from_while[2](1), n])
}

// CHECK: ["n1:1", "n2:4", "n3:9", "n4:16"]
// CHECK-NEXT: [[0, 0.5], [10, 1.5], [20, 2.5]]
// CHECK-NEXT: ["a-1", "b-1", "a-2", "b-2"]
// CHECK-NEXT: ["n1=1", [2, 2.5], 3]
