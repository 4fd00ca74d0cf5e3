// RUN: lambdac check %s
type Point { x: int }
let a: int64 = 1i64 //~ ERROR E204 Did you mean `i64`?
fn f(p: Piont) => p //~ WARNING E204 Did you mean `Point`?
type Early : Late { y: int } //~ ERROR E204 defined above
type Late { x: int }
