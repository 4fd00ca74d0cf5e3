// RUN: lambdac run %s
// CHECK: {}
// CHECK-NEXT: 407 line 1, column 1: malformed JSON: the text is empty
// CHECK-NEXT: 407 line 1, column 1: malformed XML: there is no root element
// CHECK-NEXT: 407 line 1, column 1: malformed JSON: the text is empty
// CHECK-NEXT: 407 line 2, column 1: malformed XML: there is no root element
pn main() {
    print(format(parse("", 'toml')^, 'mark') ++ "\n")
    for text in ["", "\n"] {
        parse(text, 'json') ^ { print(^.code, ^.message ++ "\n") }
        parse(text, 'xml') ^ { print(^.code, ^.message ++ "\n") }
    }
}
