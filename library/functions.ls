// Helpers that make and apply functions.

// Its argument.
pub fn identity(value) => value

// A function of one argument that always gives `value`.
pub fn constant(value) => (ignored) => value

// The function `outer(inner(x))`.
pub fn compose(outer, inner) => (x) => outer(inner(x))

// A function of two arguments, with the two swapped.
pub fn flip(operation) => (left, right) => operation(right, left)

// A function of two arguments, with the first one given.
pub fn partial(operation, left) => (right) => operation(left, right)

// The test that passes what `test` fails.
pub fn negate(test) => (value) => not test(value)

// `step` applied to `value`, `times` over.
pub fn iterate(value, times: int, step) => if (times <= 0) value else iterate(step(value), times - 1, step)

// `step` applied to `value` until the result passes `is_done`.
pub fn iterate_until(value, is_done, step) => if (is_done(value)) value else iterate_until(step(value), is_done, step)
