// S12.1.2: a `fn` that should be a `pn` is one mistake.
// RUN: lambdac check %s
fn count(n) {
    var i = 0 //~ ERROR E224 Declare `count` with `pn`
    while (i < n) { i = i + 1 }
    return i
}
var total = 0 //~ ERROR E224
pn main() {
    var calls = 0
    let note = () => { calls = calls + 1 } //~ ERROR E224 without a name
}
type Counter { count: int = 0, pn bump() { count = count + 1 } }
fn bumped(counter: Counter) => counter.bump() //~ ERROR E224 `pn` method
