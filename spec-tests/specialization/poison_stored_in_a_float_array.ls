// `inf` is typed as an int (S4.2.2), and yet goes into an array of floats.
// RUN: lambdac run %s
// CHECK: [0.5, 0.5, inf]
pn main() {
    var floats = [0.5, 0.5, 2.5]
    floats[last] = ({count: 1, weight: inf}).weight
    print(floats)
}
