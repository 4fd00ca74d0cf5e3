// S9.1.3
// RUN: lambdac check %s
type Counter { count: int = 0, pn bump() { count = count + 1 } }
pn swap(var a, var b) { let t = a; a = b; b = t }
pn link(a, b) { a.next = 1; b.next = 2 }
pn main() {
    let fixed = 1
    let frozen = <Counter>
    var x = {left: {}, right: {}}
    var items = [{}, {}]
    swap(fixed, x) //~ ERROR E211 needs a variable
    swap(x, 1 + 1) //~ ERROR E211 needs a variable
    swap(x.left, x.right) //~ ERROR E211 two `var` parameters
    frozen.bump() //~ ERROR E211 `bump` needs a variable
    link(x, x.left) //~ ERROR E211 --aliasing
    link(x.left, x.right)
    link(items[0], items[1])
    link(items[fixed], items[0]) //~ WARNING E233 may change
}
