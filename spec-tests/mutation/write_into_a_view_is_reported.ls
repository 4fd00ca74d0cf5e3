// S9.2.2: a view is a copy, whereas under the JIT a write into it changes its array.
// RUN: lambdac check %s
pn lost() {
    var numbers = [1, 2, 3]
    var head = subview(numbers, 0, 2)
    head[0] = 9 //~ ERROR E232 Write into the array itself
    numbers
}

pn both_are_read() {
    var numbers = [1, 2, 3, 4]
    var square = numbers.reshape([2, 2])
    square[0, 0] = 9 //~ WARNING E233 does not reach `numbers`
    return [numbers, square]
}
