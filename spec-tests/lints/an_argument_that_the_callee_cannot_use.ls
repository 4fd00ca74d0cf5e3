// RUN: lambdac check --strict %s
fn nth(items, at) => if (at < 0) null else items[at]
fn pair(key, value) => {key: key, value: value}
fn either(value) => if (value is string) upper(value) else value + 1
fn gcd(larger, smaller) => if (smaller > larger) gcd(smaller, larger) else larger

pub fn by_kind() => nth(1, 2) //~ WARNING E207 cannot use `int` as `items`
pub fn by_name(key, value) => pair(value, key) //~ WARNING E207 swapped
pub fn by_use(row) => row.size + nth([1], row) //~ WARNING E207 cannot use this as `at`
pub fn fine() => [nth([1], 0), either("a"), either(1), gcd(1, 2)]
