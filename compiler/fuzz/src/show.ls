// The compiler knows nothing of these two. So `describe` has one instance, and not one for each type that is shown.
let six_levels = (parse("[[[[[[[0]]]]]]]", 'json') ^ { null })[0]
let is_never = six_levels == 1

// `2` and `2.0` print alike, so a value is shown with the type of each number in it. A cycle runs out of `levels`.
fn describe(value: any, levels) =>
    if (value is error) ["error", value.code]
    else if (value is number and not (value is int)) [type(value), value]
    else if (not (value is (array | map | element))) value
    else if (levels == 0) "..."
    else [name(value), for (key, part in value) [key, describe(part, levels[0])]]

pub pn show(value: any) { print([describe(if (is_never) six_levels else value, six_levels)], "\n") }

// Every lowering could miss the same check, so the program itself says when a variable has left its declared type.
pub pn insist(is_kept: any) { if (is_kept != true) { print("a declared type is broken\n") } }
