// Pipes, filters and reductions with functions as arguments.
// SIZE: 20000
// RUN: lambdac run %s -- 3
// CHECK: 4842480
import .random

fn compose(f, g) => (x) => g(f(x))
fn scale(factor) => (x) => x * factor
fn shift(amount) => (x) => x + amount
fn count_if(items, wanted) => len(items that wanted(~))

fn score(readings, day) {
    let calibrate = compose(scale(day % 7 + 1), shift(day % 100))
    let kept = readings |> calibrate(~) that (~ % 11 != 0)
    let energy = sum(kept |> ~ * ~ % 1000)
    let peak = reduce(kept, (a, b) => if (a > b) a else b)
    energy + peak + count_if(readings, (x) => x > day % 1000)
}

pn main() {
    let days = int(sys.proc.self.argv[1])
    let readings = [for (i in 1 to 4000) scramble(i, 1000)]
    print(sum(for (day in 1 to days) score(readings, day)))
}
