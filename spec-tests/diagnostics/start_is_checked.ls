// S13.1.1, S13.1.4
// RUN: lambdac check %s
pn work() { return 1 }
fn pure() => start(work) //~ ERROR E224
pn main() {
    var count = 0
    pn reader() { return count }
    start(pure) //~ ERROR E212
    start(work, 1) //~ ERROR E207
    start(work, [], {speed: 1}) //~ ERROR E312
    start(work, [], {mode: 'process'}) //~ ERROR E501
    start(reader) //~ ERROR E221 cannot capture the variable `count`
}
