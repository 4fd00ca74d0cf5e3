// S9.1.1, S12.2.1
// RUN: lambdac check %s
let table = [1]
pn main() {
    let fixed = {x: 1}
    fixed = 2 //~ ERROR E211 Declare `fixed` with `var`
    fixed.x = 2 //~ ERROR E211 cannot change `fixed`
    table[0] = 2 //~ ERROR E211 top level
    for item in [{x: 1}] { item.x = 2 } //~ ERROR E211 loop variable
    pn inner() { fixed = 3 } //~ ERROR E211
    missing = 1 //~ ERROR E202 var missing
    len(fixed) = 1 //~ ERROR E210
}
