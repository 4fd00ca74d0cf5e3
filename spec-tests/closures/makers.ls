// Makes the closures that `made_in_another_module.ls` calls.
pub fn adding(held) => (x) => held + x
pub fn pairing(held) => (y) => (x) => [held, y, x]
pub fn constant(held) => () => held
pub fn scaling(factor: float) => (x: float) => factor * x
pub fn after(outer, inner) => (x) => outer(inner(x))
pub let identity = (x) => x
pub pn counter(step) {
    var count = 0
    pn next() { count = count + step; return count }
    return next
}
