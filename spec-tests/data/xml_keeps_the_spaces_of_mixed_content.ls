// RUN: lambdac run %s
// CHECK: <step "Press "; <key "Ctrl">; " "; <key "S">; " to save.">
// CHECK-NEXT: <p <b " bold ">; "after">
// CHECK-NEXT: <p <b "two">; " "; <i "words">>
// CHECK-NEXT: <p "a "; "<"; " b">
// CHECK-NEXT: <list <item "1">; <item " 2">>
// CHECK-NEXT: <a 'xml:space': "preserve"; " "; <b " 1 ">; <c 'xml:space': "default"; "2">>
// CHECK-NEXT: <list "\n"; <item " 1 ">>
pn show(text, options) {
    print(format(parse(text, {type: 'xml', *: options})^[0], 'mark') ++ "\n")
}
pn main() {
    show("<step>Press <key>Ctrl</key> <key>S</key> to save.</step>", {})^
    show("<p><b> bold </b>after</p>", {})^
    show("<p><b>two</b> <i>words</i></p>", {})^
    show("<p>a <![CDATA[<]]> b</p>", {})^
    show("<list>\n  <item> 1 </item> <item>&#32;2</item>\n</list>", {})^
    show("<a xml:space='preserve'> <b> 1 </b><c xml:space='default'> 2 </c></a>", {})^
    show("<list>\n<item> 1 </item></list>", {trim: false})^
}
