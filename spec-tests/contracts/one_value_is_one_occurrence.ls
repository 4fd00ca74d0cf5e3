// `T*` and `T+` in an annotation admit a lone `T` as it is, and `T[]` does not.
// RUN: lambdac %s
// CHECK: [1, [1, 2], [], "a", error, error, error]
fn any_number(items: int*) => items
fn some(items: string+) => items
fn array_of(items: int[]) => items
fn hidden(value: any) any => value;
[any_number(1), any_number([1, 2]), any_number([]), some("a"), some(hidden([])), some(hidden(1)), array_of(hidden(1))]
