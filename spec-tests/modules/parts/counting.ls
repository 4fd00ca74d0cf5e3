pub let step = 2
pub let low, high = [1, 9]
pub fn next(n) => n + step + hidden() - 1
pub pn append(items, item) { push(items, item) }
pub type Small = 0 to 9
pub type Counter { count: int = 0, pn bump() { count = count + step } }
fn hidden() => 1
