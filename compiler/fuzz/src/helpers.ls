pub fn same(value) => value
pub fn pick(flag, first, second) => if (flag) first else second
pub fn constant(value) => (ignored) => value
pub fn compose(outer, inner) => (x) => outer(inner(x))
pub fn each(items, change) => [for (item in items) change(item)]
pub fn fold_from(items, position, total, step) =>
    if (position >= len(items)) total else fold_from(items, position + 1, step(total, items[position]), step)
pub fn iterate(count, step, value) => if (count <= 0) value else iterate(count - 1, step, step(value))
pub fn divided(whole, by_how_many) => [whole div by_how_many, whole % by_how_many]
pub fn steps_of_pair(count, pair) => if (count > 0) steps_back(count - 1, [pair[1], pair[0]]) else pair
fn steps_back(count, pair) => steps_of_pair(count, [pair[0], pair[1] + 1])
pub fn checked(value) number^ => if (value < 0) raise error("negative") else value
pub pn checked_step(value) number^ { return checked(value)^ }
pub fn as_int(value: int) int => value
pub fn as_float(value: float) float => value
pub pn repeat(count, action) { for i in 1 to count { action(i) } }
pub pn store(items, position, value) { items[position] = value }
pub pn poke(target: any, key: any, value: any) { target[key] = value }
pub pn overwrite(var target, value) { target = value }
pub pn extend(items, value) { push(items, value) }
pub fn call_with(action, value) => action(value)
pub fn call_later(action, value) => call_with(action, value)
pub fn count_of(record) => record.count
pub pn exchange(var first, var second) { let held = first; first = second; second = held }

pub type Link = {value: int, next: Link?}
pub type Counter { count: int = 0, fn doubled() => count * 2, pn add(step) { count = count + step } }
pub type Figure {
    size: float = 1, mark: any, parts: int[] = [1, 2],
    fn area() => size,
    fn larger(other: Figure) => if (other.size > size) other else <Figure size: size, mark: mark>,
    pn stretch(factor = 2) { size = size * factor },
    pn note(value) { mark = value; parts[0] = len(parts) }
}
pub type Disc : Figure { turns: int = 0, fn area() => size * size * 3, pn stretch(factor = 3) { turns = turns + factor } }
pub type Chain { link: Chain?, size: int, mark: 'a' | 'b' = 'a', fn area() => size + (if (link) link.area() else 0) }
pub fn as_figure(value: Figure) Figure => value
pub fn as_link(value: Link) Link => value
pub fn grow(depth, seed) =>
    if (depth <= 0) null else {value: seed, left: grow(depth - 1, seed + 1), right: grow(depth - 2, seed * 2)}
pub fn total(tree) => if (tree is map) tree.value + total(tree.left) + total(tree.right) else 0
pub fn map_tree(tree, change) =>
    if (tree is map) {value: change(tree.value), left: map_tree(tree.left, change), right: tree.right} else tree
pub fn with_value(tree, value) =>
    if (not (tree is map)) {value: value, left: null, right: null}
    else if (value < tree.value) {value: tree.value, left: with_value(tree.left, value), right: tree.right}
    else {*: tree, right: with_value(tree.right, value)}
fn node(value, left, right) => {value: value, left: left, right: right}
pub fn rotated(tree) =>
    if (tree is map and tree.left is map) node(tree.left.value, tree.left.left, node(tree.value, tree.left.right, tree.right))
    else tree
pub fn reversed_spine(tree, done) =>
    if (tree == null) done else reversed_spine(tree.left, {value: tree.value, left: done, right: tree.right})
pub fn checked_tree(tree) any^ =>
    if (tree == null) null else node(checked(tree.value)^, checked_tree(tree.right)^, checked_tree(tree.left)^)
pub pn insert(var tree, value) {
    if (not (tree is map)) { tree = {value: value, left: null, right: null} }
    else if (value < tree.value) { insert(tree.left, value) }
    else { insert(tree.right, value) }
}
