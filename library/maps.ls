// Helpers for maps. Each returns a new value and keeps the order of the keys.

// The keys.
pub fn keys(fields) => [for (key, value in fields) key]

// The values.
pub fn values(fields) => [for (key, value in fields) value]

// A `{key, value}` for each field.
pub fn entries(fields) => [for (key, value in fields) {key: key, value: value}]

// The map of an array of `{key, value}`. Of two entries with one key, the later counts.
pub fn from_entries(entries) => map([for (entry in entries, side in ['key', 'value']) whole(entry[side])])

// The result of `split` and its like would be spliced into the array around it. A copy is not.
fn whole(value) => if (value is array) [for (item in value) item] else value

// The same keys, with `change(value)` for each value.
pub fn map_values(fields, change) => from_entries([for (key, value in fields) {key: key, value: change(value)}])

// The fields that pass `test(key, value)`.
pub fn filter_fields(fields, test) =>
    from_entries([for (key, value in fields where test(key, value)) {key: key, value: value}])

// Only the fields that are named, by strings or by symbols.
pub fn pick(fields, names) => filter_fields(fields, (key, value) => is_named(key, names))

// All but the fields that are named.
pub fn omit(fields, names) => filter_fields(fields, (key, value) => not is_named(key, names))

fn is_named(key, names) => key in names or string(key) in names

// What is reached by reading each key of `route` in turn, or null.
pub fn get_in(value, route) => get_from(value, route, 0)

fn get_from(value, route, next) => if (next >= len(route)) value else get_from(value[route[next]], route, next + 1)
