// S16.4.2, S16.4.3
// RUN: lambdac check %s
fn point() { x: 1 } //~ ERROR E100 these braces are a block
pn main() {
    {} //~ ERROR E100 has no effect
}
