// S7.1.3
// RUN: lambdac run %s
pn main() {
    var xs = [1]
    xs[len(xs)] = 2 //~ ERROR E302
}
