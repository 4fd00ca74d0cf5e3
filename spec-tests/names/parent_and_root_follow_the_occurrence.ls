// S10.4, S10.5
// RUN: lambdac --deny-warnings %s
// CHECK: [2, 2]
// CHECK: [1, 2]
// CHECK: [2, 2]
// CHECK: [null]
let rows = [{id: 1, tags: {main: "a"}}, {id: 2, tags: {main: "b"}}];
[rows |> len(~~)];
[rows |> ~.tags.main.~~.~~.id];
[rows |> ~.tags./[1].id];
[rows[0].~~]
