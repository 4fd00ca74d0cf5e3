// A hash looks only a few levels deep, so these keys collide, and each must find its own counterpart.
// RUN: lambdac run %s
// CHECK: true false false false
// CHECK: true false
// CHECK: {[1, {[2]: 3}]: 4, 5: 6}
fn deep(n) => [[[[[[[[[[n]]]]]]]]]]
pn table(keys, values) {
    var result = map()
    for position, key in keys { set(result, deep(key), values[position]) }
    return result
}
pn main() {
    let first = table([1, 2, 3], [10, 20, 30])
    let turned = table([3, 1, 2.0], [30, 10, 20])
    let swapped = table([3, 1, 2], [10, 30, 20])
    let other = table([1, 2, 4], [10, 20, 30])
    print(first == turned, first == swapped, first == other, other == first, "\n")
    let outer = table([swapped, first], [1, 2])
    print(outer == table([turned, swapped], [2, 1]), outer == table([turned, other], [2, 1]), "\n")
    var inner = map()
    set(inner, [2], 3)
    var shown = map()
    set(shown, [1, inner], 4)
    set(shown, 5, 6)
    print(shown)
}
