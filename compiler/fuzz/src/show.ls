// Null, but the compiler cannot know that. So `describe` has one instance, and not one for each type that is shown.
let unknown = parse("null", 'json') ^ { null }

// `2` and `2.0` print alike, so a value is shown with the type of each number in it. The depth ends a cycle.
fn describe(value, depth) =>
    if (value is error) ["error", value.code]
    else if (value is number and not (value is int)) [type(value), value]
    else if (not (value is (array | map | element))) value
    else if (depth == 0) "..."
    else [name(value), for (key, part in value) [key, describe(part, depth - 1)]]

pub pn show(value: any) { print([describe(unknown or value, 6)], "\n") }
