// The builtins that call a function. They are written in Lambda so that each use specializes to the function it gets.

// Combines the items from the left, starting with the first. No items give null.
pub fn reduce(items, combine) =>
    if (not (combine is function)) error({code: 201, message: "`reduce` expects a function as its second argument"})
    else if (items is array or items is range) fold_from(items, combine, 1, items[0])
    else null

fn fold_from(items, combine, position, result) =>
    if (position < len(items)) fold_from(items, combine, position + 1, combine(result, items[position])) else result

// The items in a stable order. `order` is a key function, 'asc' or 'desc', or a map with `by` and `dir`.
pub fn sort(items, order) {
    let has_options = order is map
    let key = if (has_options) order.by else order
    let direction = if (has_options) order.dir else order
    let is_descending = direction in ['desc', 'descending', "desc", "descending"]
    if (not (items is array or items is range) or len(items) == 0) items.sort()
    else if (key is function) sort_by_keys(items, [for (item in items) as_key(key(item))], is_descending)
    else __order_by(items, [[*items]], [is_descending])
}

// A list would dissolve into the array of keys.
fn as_key(key: any) any => if (key is array) [*key] else key

fn sort_by_keys(items, keys, is_descending) {
    let failures = [for (key in keys where key is error) key]
    if (len(failures) > 0) failures[0] else __order_by(items, [keys], [is_descending])
}
