// RUN: lambdac run %s
// CHECK: line 1, column 5: malformed XML: this is a second root element; {{.*}}
// CHECK-NEXT: line 1, column 14: malformed XML: there is no root element
// CHECK-NEXT: line 1, column 6: malformed XML: a `&` that starts no reference must be written as `&amp;`; {{.*}}
// CHECK-NEXT: line 1, column 1: malformed XML: a `&` that starts no reference must be written as `&amp;`; {{.*}}
// CHECK-NEXT: line 1, column 4: malformed XML: the document does not declare the entity `&nbsp;`; {{.*}}
// CHECK-NEXT: line 1, column 1: malformed XML: a `<` in an attribute must be written as `&lt;`; {{.*}}
// CHECK-NEXT: line 1, column 1: malformed XML: attributes need a space between them; {{.*}}
// CHECK-NEXT: line 1, column 1: malformed XML: the value of `b` must be in quotes
// CHECK-NEXT: line 1, column 1: malformed XML: "1a" is not a name
// CHECK-NEXT: line 1, column 4: malformed XML: `]]>` in text must be written as `]]&gt;`; {{.*}}
// CHECK-NEXT: line 1, column 4: malformed XML: `&#0;` is not a character that XML allows
// CHECK-NEXT: line 1, column 4: malformed XML: the character U+0001 is not allowed
// CHECK-NEXT: line 1, column 9: malformed XML: ill-formed document: forbidden string `--` was found in a comment
// CHECK-NEXT: line 1, column 1: malformed XML: there is text outside of the root element
// CHECK-NEXT: line 2, column 1: malformed XML: nothing can come before `<?xml`, not even a line break; {{.*}}
// CHECK-NEXT: line 1, column 5: malformed XML: there can be only one doctype, before the root element
// CHECK-NEXT: line 1, column 1: malformed XML: the doctype holds something that is no declaration
// CHECK-NEXT: <document <a b: "R & D"; "© &c; &">; <b>>
// CHECK-NEXT: <document <html "©">>
pn main() {
    let malformed = [
        "<a/><b/>", "<!-- only -->", "<a>R & D</a>", "<a b='R & D'/>", "<a>&nbsp;</a>", "<a b='<'/>", "<a b='1'c='2'/>",
        "<a b=1/>", "<1a/>", "<a>]]></a>", "<a>&#0;</a>", "<a>\u0001</a>", "<a><!-- -- --></a>", "<![CDATA[x]]><a/>",
        "\n<?xml version='1.0'?><a/>", "<a/><!DOCTYPE a>", "<!DOCTYPE a [text]><a/>"
    ]
    for text in malformed {
        parse(text, 'xml') ^ { print(^.message ++ "\n") }
    }
    print(format(parse("<a b='R & D'>&copy; &c; &</a><b/>", {type: 'xml', lenient: true})^, 'mark') ++ "\n")
    print(format(parse("<!DOCTYPE html SYSTEM 'xhtml[1].dtd'><html>&copy;</html>", 'xml')^, 'mark') ++ "\n")
}
