// RUN: lambdac check %s
fn early() {
    let result = scaled(2) //~ ERROR E202 before it has `factor`
    let factor = 3
    fn scaled(n) => n * factor
    result
}
