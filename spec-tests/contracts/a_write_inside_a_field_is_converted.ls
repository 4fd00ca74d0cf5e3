// RUN: lambdac run %s
// What is stored inside a field is converted as it would be for a variable of the field's type (S11.4.1).
type Bag { counts: int[], sizes: float[], at: {x: int} }
fn id(x) => x
pn whole(p) { p.x = 2.0 }
pn main() {
    var b = <Bag counts: [1, 2], sizes: [0.5], at: {x: 1}>
    b.counts[0] = id(2.0)
    set(b.counts, 1, id(3.0))
    push(b.counts, id(4.0))
    push(b.sizes, id(1))
    whole(b.at)
    // CHECK: [int, int, int] float int
    print(b.counts |> type(~), type(b.sizes[1]), type(b.at.x))
}
