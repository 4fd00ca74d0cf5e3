// Comparing, hashing, printing and dropping it end normally, or with an error value.
// RUN: lambdac run %s
// CHECK: true 1
// CHECK: 4000001 true
fn hold(value) => () => value
pn nested(depth) {
    var value = 1
    for level in 1 to depth div 2 { value = [{a: value}] }
    return value
}
pn main() {
    let first = nested(1000000)
    let second = nested(1000000)
    print(first in [second], len(unique([first, second])), "\n")
    print(len(string(first)), format(first, 'json') is error, "\n")
    var chain = null
    for level in 1 to 340000 { chain = hold(<link next: [chain]>) }
}
