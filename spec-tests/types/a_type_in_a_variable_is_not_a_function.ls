// `int(text)` calls a builtin of that name. The type itself converts nothing.
// RUN: lambdac check %s
let whole = int
fn converted() => whole("3") //~ WARNING E212
fn direct() => int("3")
