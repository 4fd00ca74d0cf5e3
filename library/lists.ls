// Helpers for arrays and ranges. Each returns a new value and takes linear time.

// `step(.. step(step(seed, items[0]), items[1]) ..)`, or `seed` for no items.
pub fn fold(items, seed, step) => fold_from(items, 0, seed, step)

fn fold_from(items, next, total, step) =>
    if (next >= len(items)) total else fold_from(items, next + 1, step(total, items[next]), step)

// The position of the first item that passes `test`, or null. It looks no further.
pub fn position(items, test) => position_from(items, 0, test)

fn position_from(items, next, test) =>
    if (next >= len(items)) null else if (test(items[next])) next else position_from(items, next + 1, test)

// The first item that passes `test`, or null.
pub fn first_where(items, test) {
    let found = position(items, test)
    if (found == null) null else items[found]
}

// Whether some item passes `test`.
pub fn some(items, test) => position(items, test) != null

// Whether every item passes `test`, which holds for no items too.
pub fn every(items, test) => not some(items, (item) => not test(item))

// How many items pass `test`.
pub fn count(items, test) => fold(items, 0, (total, item) => if (test(item)) total + 1 else total)

// The items that pass `test` as `passed`, and the others as `failed`.
pub fn partition(items, test) {
    let verdicts = [for (item in items) not not test(item)];
    {
        passed: [for (index, item in items where verdicts[index]) item],
        failed: [for (index, item in items where not verdicts[index]) item]
    }
}

// The items before the first that fails `test`.
pub fn take_while(items, test) => between(items, 0, passing_prefix(items, test))

// The items from the first that fails `test`.
pub fn drop_while(items, test) => between(items, passing_prefix(items, test), len(items))

fn passing_prefix(items, test) => position(items, (item) => not test(item)) or len(items)

// Unlike the result of `slice`, this one is never spliced into an array around it.
fn between(items, first, end) => [for (index in first to min(end, len(items)) - 1) items[index]]

// The items in arrays of `size`. The last may be shorter.
pub fn chunks(items, size: int) array | error =>
    if (size < 1) error("chunks: the size must be at least 1")
    else [for (chunk in 0 to (len(items) + size - 1) div size - 1) between(items, chunk * size, (chunk + 1) * size)]

// Each run of `size` neighbours.
pub fn windows(items, size: int) array | error =>
    if (size < 1) error("windows: the size must be at least 1")
    else [for (first in 0 to len(items) - size) between(items, first, first + size)]

// The items of the arrays in `items`, one level deep. Any other item stays as it is.
pub fn flatten(items) => [for (item in items, part in (if (item is array) item else [item])) part]

// The first item with the least `key`, or null for no items.
pub fn min_by(items, key) => best_by(items, key, (score, best) => (score < best))

// The first item with the greatest `key`, or null for no items.
pub fn max_by(items, key) => best_by(items, key, (score, best) => (score > best))

fn best_by(items, key, beats) {
    let scores = [for (item in items) key(item)]
    let choose = (best, index) => if (beats(scores[index], scores[best])) index else best
    items[fold(1 to len(items) - 1, 0, choose)]
}

// The first item for each different `key`, in their order.
pub fn unique_by(items, key) => [for (item in items group by key(item) as shared into same) same[0]]

// Each different item with how often it occurs, as `{item, count}`, in the order of first appearance.
pub fn tally(items) => [for (item in items group by item as shared into same) {item: same.shared, count: len(same)}]
