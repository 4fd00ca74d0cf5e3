// RUN: lambdac run %s
// CHECK: { x: 1, y: 2, z: 3}
// CHECK-NEXT: { x: 1, y: 1, z: 2}
// CHECK-NEXT: { '<<': { x: 1, y: 1}}
// CHECK-NEXT: line 3, column 9: malformed YAML: `<<` merges a mapping or a sequence of them
pn show(text) {
    let value = parse("a: &a {x: 1, y: 1}\nb: &b {<<: *a, y: 2, z: 2}\nc: " ++ text, 'yaml') ^ { ^ }
    print((if (value is error) value.message else format(value.c, 'mark')) ++ "\n")
}
pn main() {
    show("{z: 3, <<: *b}")
    show("{<<: [*a, *b]}")
    show("{\"<<\": *a}")
    show("{<<: 1}")
}
