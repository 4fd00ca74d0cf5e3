// S11.4.6: what a declaration has validated is not validated again, so this is linear.
// RUN: lambdac run %s
// CHECK: 30000
type Chain = {rest: Chain[]}
pn depth(link: Chain, count: int) int {
    if (len(link.rest) == 0) { return count }
    depth(link.rest[0], count + 1)
}
pn main() {
    var chain: Chain = {rest: []}
    for i in 1 to 30000 { chain = {rest: [chain]} }
    print(depth(chain, 0))
}
