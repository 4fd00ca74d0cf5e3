// RUN: lambdac run %s
// CHECK: 407 ./malformed/bracket.mark:2:3: this bracket is never closed
// CHECK-NEXT: 407 ./malformed/comma.json:2:14: malformed JSON: trailing comma
// CHECK-NEXT: 407 ./malformed/escape.properties:2:1: this property has an incomplete `\` escape
// CHECK-NEXT: 407 ./malformed/key.toml:2:1: malformed TOML: duplicate key
// CHECK-NEXT: 407 ./malformed/line.ini:3:1: expected `name = value`, `[section]` or a comment
// CHECK-NEXT: 407 ./malformed/quote.csv:2:3: this quote is never closed
// CHECK-NEXT: 407 ./malformed/tabs.yaml:3:2: malformed YAML: {{.*}}
// CHECK-NEXT: 407 ./malformed/tags.xml:2:6: malformed XML: {{.*}}
// CHECK-NEXT: 407 ./malformed/title.csv:2:1: this row has 2 fields, but the header names 1{{.*}}
pn main() {
    for f in \.malformed {
        input(f) ^ { print(^.code, ^.message ++ "\n") }
    }
}
