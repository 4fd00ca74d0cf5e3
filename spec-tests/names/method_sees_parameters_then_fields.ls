// S12.3.3
// RUN: lambdac --deny-warnings %s
// CHECK: [12, 5, "own", 24, 6]
let size = 100
type Box {
    size: int,
    fn plus(size) => ~.size + size,
    fn bare() => size,
    fn sum() => "own",
    fn twice(n) => 2 * plus(n)
}
let box = <Box size: 5>;
[box.plus(7), box.bare(), box.sum(), box.twice(7), box.plus(size: 1)]
