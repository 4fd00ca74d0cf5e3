// RUN: lambdac run %s
// CHECK: { id: "bucket", zones: { a: null}, port: "80"}
// CHECK-NEXT: { id: "bucket", zones: { a: null}, port: "80"}
// CHECK-NEXT: { id: <'!Ref' "bucket">, zones: <'!!set' { a: null}>, port: "80"}
// CHECK-NEXT: line 1, column 1: malformed YAML: "many" is no `!!int`
// STDERR: warning[E407]: line 1, column 5: the tag `!Ref` is dropped; pass {tags: 'keep'} or {tags: 'drop'}
// STDERR-NOT: warning
pn main() {
    let text = "id: !Ref bucket\nzones: !!set {a}\nport: !!str 80"
    print(format(parse(text, 'yaml')^, 'mark') ++ "\n")
    print(format(parse(text, {type: 'yaml', tags: 'drop'})^, 'mark') ++ "\n")
    print(format(parse(text, {type: 'yaml', tags: 'keep'})^, 'mark') ++ "\n")
    parse("!!int many", 'yaml') ^ { print(^.message ++ "\n") }
}
