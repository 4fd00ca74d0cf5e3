// RUN: lambdac run %s
// CHECK: null
fn answer() => 42
fn main() => answer() //~ WARNING E223 Write `pn main`
