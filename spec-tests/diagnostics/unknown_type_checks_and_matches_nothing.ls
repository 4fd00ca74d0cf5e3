// RUN: lambdac %s
// CHECK: ["a", false]
fn same(text: str) => text //~ WARNING E204 Did you mean `string`?
let is_widget = 1 is Widget; //~ WARNING E204 nothing matches this
[same("a"), is_widget]
