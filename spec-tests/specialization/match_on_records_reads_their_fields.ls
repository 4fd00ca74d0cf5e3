// RUN: lambdac run %s
// CHECK: 23
// RUN: lambdac run --emit=arc %s
// CHECK-NOT: runtime is
type Disc = {radius: float}
fn weight(figure) => match figure { case Disc: 1 case {side: int, mark: "a" to "z"}: 5 default: 0 }
pn main() {
    let figures = [for (n in 1 to 7) if (n % 2 == 0) {radius: n * 0.5} else {side: n, mark: chr(97 + n)}]
    print(sum([for (figure in figures) weight(figure)])); print("\n")
}
