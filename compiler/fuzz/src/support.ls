// `2` and `2.0` print alike, so a value is shown with the type of each number in it.
fn describe(value: any) any => match value {
    case error: ["error", value.code]
    case int: value
    case number: [type(value), value]
    case array: [for (item in value) [describe(item)]]
    case map: [for (key, field in value) [key, describe(field)]]
    default: value
}
pub pn show(value: any) { print([describe(value)]); print("\n") }

pub fn same(value) => value
pub fn pick(flag, first, second) => if (flag) first else second
pub fn constant(value) => (ignored) => value
pub fn compose(outer, inner) => (x) => outer(inner(x))
pub fn each(items, change) => [for (item in items) change(item)]
pub fn fold_from(items, position, total, step) =>
    if (position >= len(items)) total else fold_from(items, position + 1, step(total, items[position]), step)
pub fn iterate(count, step, value) => if (count <= 0) value else iterate(count - 1, step, step(value))
pub fn checked(value) number^ => if (value < 0) raise error("negative") else value
pub pn checked_step(value) number^ { return checked(value)^ }
pub fn as_int(value: int) int => value
pub fn as_float(value: float) float => value
pub pn repeat(count, action) { for i in 1 to count { action(i) } }
pub pn store(items, position, value) { items[position] = value }
pub pn exchange(var first, var second) { let held = first; first = second; second = held }

