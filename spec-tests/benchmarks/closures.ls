// Closures that are chosen at run time: random formulas, each built as a tree of closures and then evaluated.
// SIZE: 2000
// RUN: lambdac run %s -- 1
// CHECK: 904168
import .random

fn constant(value) => (x) => value
fn plus(f, g) => (x) => (f(x) + g(x)) % 10007
fn times(f, g) => (x) => f(x) * g(x) % 10007
fn chain(f, g) => (x) => g(f(x))

fn formula(depth, seed) {
    if (depth == 0) {
        if (seed % 2 == 0) constant(seed % 100) else (x) => x
    } else {
        let left = formula(depth - 1, next_seed(seed))
        let right = formula(depth - 1, next_seed(seed + 1))
        match seed % 3 {
            case 0: plus(left, right)
            case 1: times(left, right)
            default: chain(left, right)
        }
    }
}

pn main() {
    let count = int(sys.proc.self.argv[1])
    print(sum(for (i in 1 to count, let f = formula(7, i)) sum(for (x in 1 to 200) f(x))))
}
