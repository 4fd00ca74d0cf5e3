// RUN: lambdac run %s -- %t
import std.process
fn load(f) => input(f, 'text') or "?"
fn load_indirectly(f) => load(f)
pn main() {
    let one = process.args()[0] ++ "/1.txt"
    let two = process.args()[0] ++ "/2.txt"
    output("A", one)^
    output("B", two)^
    for i, text in [for (f in [two, one]) load_indirectly(f)] { output(text, [one, two][i])^ }
    // CHECK: B A
    print(load(one), load(two))
}
