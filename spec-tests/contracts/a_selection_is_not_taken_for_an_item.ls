// RUN: lambdac run %s
// `rows[key]` is an array of rows if the key is a range, so its check cannot be left out.
type P = {x: int}
type Row = P[]
fn first_x(row: Row) => row[0].x
fn pick(rows: Row[], key) => first_x(rows[key])
fn either(item: P | string[]) => item
fn choose(items: P[], key) => either(items[key])
// CHECK: 1 true true
pn main() { print(pick([[{x: 1}]], 0), pick([[{x: 1}]], 0 to 0) is error, choose([{x: 1}], 0 to 0) is error) }
