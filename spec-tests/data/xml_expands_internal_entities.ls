// RUN: lambdac run %s
// CHECK: <a by: "Tom & Jerry"; "by Tom & Jerry!">
// CHECK-NEXT: <a "x "; <b "<">; " y">
// CHECK-NEXT: line 1, column 39: malformed XML: <b> is never closed
// CHECK-NEXT: line 1, column 53: malformed XML: the entity `&x;` contains itself
// CHECK-NEXT: line 1, column 55: malformed XML: the entity `&file;` is in another file, which is never read
// CHECK-NEXT: line 1, column 1529: malformed XML: entities expand to far more text than the document has
// CHECK-NEXT: line 1, column 1526: malformed XML: entities expand to far more text than the document has
pn show(declarations, root) {
    let doc = parse("<!DOCTYPE a [" ++ declarations ++ "]>" ++ root, 'xml') ^ { ^ }
    print((if (doc is error) doc.message else format(doc[1], 'mark')) ++ "\n")
}
pn main() {
    show("<!ENTITY co 'Tom &amp; &son;'><!ENTITY son 'Jerry'><!ENTITY son 'ignored'>", "<a by='&co;'>by &co;!</a>")
    show("<!ENTITY mark '<b>&#38;#60;</b>'>", "<a>x &mark; y</a>")
    show("<!ENTITY open '<b>'>", "<a>&open;</a>")
    show("<!ENTITY x '&y;'><!ENTITY y '&x;'>", "<a>&x;</a>")
    show("<!ENTITY file SYSTEM 'folder/a.txt'>", "<a>&file;</a>")
    let kilobyte = join(fill(1000, "x"), "")
    let tenfold = [for (i in 1 to 9) "<!ENTITY e" ++ i ++ " '" ++ join(fill(10, "&e" ++ (i - 1) ++ ";"), "") ++ "'>"]
    let bomb = "<!ENTITY e0 '" ++ kilobyte ++ "'>" ++ join(tenfold, "")
    show(bomb, "<a>&e9;</a>")
    show(bomb, "<a b='&e9;'/>")
}
