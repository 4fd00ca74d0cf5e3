// A stored attribute wins over the built-in `name`; `name()` always gives the tag (S15.4).
// RUN: lambdac %s
// CHECK: ['p', "a", "a", "text", <b>, null, 2]
// CHECK-NEXT: ["mine", 'p', "a"]
let plain = <p class: "a", "text"; <b>>
let named = <p name: "mine">;
[plain.name, plain.class, plain["class"], plain[0], plain[1], plain[2], len(plain)];
[named.name, name(named), map(plain).class]
