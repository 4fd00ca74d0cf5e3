// RUN: lambdac run --strict %s
// CHECK: 3
import .shapes //~ WARNING E240 unused import
let limit = 3 //~ WARNING E240 unused constant
fn countdown(n) => if (n > 0) countdown(n - 1) else 0 //~ WARNING E240 unused function
fn _kept() => 1
pn test_nothing() { print(1) }

pn main() {
    let spare = 1 //~ WARNING E240 unused variable
    var total = 0 //~ WARNING E240 never read
    total = 1
    fn inner() => 2 //~ WARNING E240 unused function
    let _ignored, seen = [2, 3]
    fn captures() => seen
    print(captures())
}
