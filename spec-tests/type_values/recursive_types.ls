// A type may name itself or a later type.
// RUN: lambdac %s
// CHECK: [true, false]
type Tree = {value: int, rest: Forest}
type Forest = Tree[]
let leaf = {value: 2, rest: []};
[{value: 1, rest: [leaf, leaf]} is Tree, {value: 1, rest: [leaf, {value: "x", rest: []}]} is Tree]
