// Assertions for `lambdac test`. Each raises E311 when it fails, so a test passes it on: `assert_eq(1 + 1, 2)^`.

fn failure(problem, note) => error({code: 311, message: if (note == null) problem else note ++ ": " ++ problem})

// Fails unless `condition` is truthy.
pub fn assert(condition: any, note?: string) null^ =>
    if (condition) null else raise failure("assertion failed: the condition is " ++ shown(condition), note)

// Fails unless `actual == expected`, and says where two containers first differ.
pub fn assert_eq(actual: any, expected: any, note?: string) null^ =>
    if (actual == expected) null else raise failure("the values differ" ++ comparison(actual, expected), note)

// Fails unless `actual` is within `tolerance` of `expected`.
pub fn assert_near(actual: any, expected, tolerance = 0.000000001, note?: string) null^ =>
    if (actual == expected or abs(actual - expected) <= tolerance) null
    else raise failure("the values are more than " ++ tolerance ++ " apart" ++ comparison(actual, expected), note)

// Fails unless `outcome` is an error. `wanted` is its code, or a part of its message.
pub fn assert_error(outcome: any | error, wanted?: int | string) null^ =>
    if (not (outcome is error)) raise failure("expected an error, but got " ++ shown(outcome), null)
    else if (wanted == null or wanted == outcome.code or wanted is string and contains(outcome.message, wanted)) null
    else raise failure("expected an error with " ++ shown(wanted) ++ ", but got " ++ shown(outcome), null)

fn comparison(actual: any, expected: any) =>
    "\n    actual: " ++ shown(actual) ++ "\n  expected: " ++ shown(expected) ++ first_difference(actual, expected, "")

fn first_difference(actual: any, expected: any, route) {
    let key = differing_keys(actual, expected)[0]
    if (key != null) first_difference(actual[key], expected[key], route ++ step_to(key))
    else if (route == "") ""
    else "\n  first at " ++ route ++ ": " ++ shown(actual) ++ " instead of " ++ shown(expected)
}

fn differing_keys(actual: any, expected: any) =>
    if (actual is array and expected is array)
        [for (index in 0 to max(len(actual), len(expected)) - 1 where actual[index] != expected[index]) index]
    else if (actual is map and expected is map)
        [for (side in [expected, actual], key, field in side where actual[key] != expected[key]) key]
    else []

fn step_to(key) => if (key is int) "[" ++ key ++ "]" else "." ++ key

// A value as it prints inside an array, where a string has its quotes.
fn shown(value: any) {
    let text = string([value])
    if (value is error) "error E" ++ value.code ++ " (" ++ value.message ++ ")"
    else if (value is array) string(value)
    else slice(text, 1, len(text) - 1)
}
