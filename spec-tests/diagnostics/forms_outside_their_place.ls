// S7.2.3, S7.6.5, S12.1.2
// RUN: lambdac check %s
let a = ^.message //~ ERROR E221 outside an error handler
let b = last - 1 //~ ERROR E100 outside a subscript
fn fixed(x) => varg() //~ ERROR E221
pn main() {
    while (true) {
        pn inner() { break } //~ ERROR E225
    }
    continue //~ ERROR E226
}
