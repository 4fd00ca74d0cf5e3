// S12.2.1: an int variable can be assigned a float in a loop, and an annotated one converts exactly.
// RUN: lambdac run %s
// CHECK: 2.5 5 float
pn main() {
    var x = 0
    var turns = 0
    while (x < 2.25) {
        x = x + 0.5
        turns = turns + 1
    }
    var y: float = 0.5
    y = turns
    print(x, turns, type(y))
}
