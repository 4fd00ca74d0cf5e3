// Each loop leaves its fast copy part of the way through: for an overflow (S4.1.2), a read out of range (S7.1.1), a
// shared array (S9.1.2), an element that does not fit the lane, and a float that needs an object.
// RUN: lambdac run %s
// CHECK: [inf, 3]
// CHECK-NEXT: [3, 5, 7, null]
// CHECK-NEXT: [[1, 2, 3, 4], [2, 4, 6, 8]]
// CHECK-NEXT: [8, 4, 2, 1, 0.5, 0.25]
// CHECK-NEXT: [true, 2]
pn say(value) { print(value); print("\n") }

pn main() {
    var big = 1
    var finite = 0
    for i in 1 to 6 {
        big = big * 100000 + i - 1
        if (big < inf) { finite = finite + 1 }
    }
    say([big, finite])

    let source = [1, 2, 3, 4]
    var sums = fill(4, 0)
    for i in 0 to 3 { sums[i] = source[i] + source[i + 1] }
    say(sums)

    var doubled = [for (i in 1 to 4) i]
    let kept = doubled
    for i in 0 to 3 { doubled[i] = doubled[i] + doubled[i] }
    say([kept, doubled])

    var halves = fill(6, 8)
    for i in 1 to 5 { halves[i] = if (halves[i - 1] > 1) halves[i - 1] div 2 else halves[i - 1] / 2 }
    say(halves)

    var cells = [for (i in 1 to 2) {size: 1.0, turns: i}]
    for i in 1 to 20 { cells[1].size = cells[1].size * 0.0000000001 * cells[0].size }
    say([cells[1].size > 0 and cells[1].size < 1.0e-190, cells[1].turns])
}
