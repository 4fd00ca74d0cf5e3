// S7.1.1: a read is total, so an index can give null and a missing field does.
// RUN: lambdac --emit=schemes %s
// CHECK: name_of: forall a b. Field(a, 'name') = b => (a) -> b
// CHECK-NEXT: first: forall a b. Index(a, int) = b => (a) -> b
// CHECK-NEXT: compose: forall a b. (a, b) -> (forall c d e. Call(b, c) = d, Call(a, d) = e => (c) -> e)
// CHECK-NEXT: each: forall a b c d. Item(a) = c, Call(b, c) = d => (a, b) -> d[]
// CHECK-NEXT: found: string?
// CHECK-NEXT: absent: null
// CHECK-NEXT: names: string[]
fn name_of(person) => person.name
fn first(items) => items[0]
fn compose(outer, inner) => (x) => outer(inner(x))
fn each(items, change) => [for (item in items) change(item)]
let found = compose(name_of, first)([{name: "Ada"}])
let absent = name_of({age: 36})
let names = each([{name: "Ada"}], name_of)
