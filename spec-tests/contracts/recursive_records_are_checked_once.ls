// S11.4.6: the check is deep on the first crossing only, so this loop is linear; a later write is seen.
// RUN: lambdac run %s
// CHECK: 1250025000
// CHECK-NEXT: type check at `checked` failed: expected Link, got map; at .next.value: expected int, got string "two"
type Link = {value: int, next: Link?}
fn dynamic(value) any => value
fn head(link: Link) => link.value
pn check(link) any^ { let checked: Link = link }
pn main() {
    var chain = null
    var total = 0
    for value in 1 to 50000 {
        chain = dynamic({value: value, next: chain})
        total = total + head(chain)
    }
    print(total, "\n")
    chain.next.value = "two"
    check(chain) ^ { print(^.message) }
}
