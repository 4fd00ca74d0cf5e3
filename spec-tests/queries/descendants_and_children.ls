// `?` searches all levels in document order, `.?` includes the root, and `[T]` takes one level.
// RUN: lambdac %s
// CHECK: [[1, 2, 3], 1, 2, [1]]
// CHECK-NEXT: [1, "four"]
// CHECK-NEXT: [1, 2]
let page = <div id: 1, <p 2; <b 3>>; <div <p "four">>>
type paragraph = <p>
type division = <div>;
[[*page?int], len(page?<div>), len(page.?<div>), [*page[int]]];
[len(page[paragraph]), page[division][paragraph][0][0]];
[*[{n: 1}, [{n: "x"}, {n: 2}]]?{n: int}] |> ~.n
