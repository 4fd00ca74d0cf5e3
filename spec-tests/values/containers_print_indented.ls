// RUN: lambdac %s
// S2.3.1: a result shows a field or a child on each line, in order; `string()` keeps to one line.
let page = {title: "a", body: <p id: 1, "text" <br>>, sizes: [1, 2.5], empty: {}}
page
// CHECK: {
// CHECK-NEXT: title: "a",
// CHECK-NEXT: body: <p id: 1
// CHECK-NEXT: "text"
// CHECK-NEXT: <br>>,
// CHECK-NEXT: sizes: [1, 2.5],
// CHECK-NEXT: empty: {}
// CHECK-NEXT: }
string(page)
// CHECK-NEXT: "{ title: "a", body: <p id: 1; "text"; <br>>, sizes: [1, 2.5], empty: {}}"
