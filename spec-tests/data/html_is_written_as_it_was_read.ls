// RUN: lambdac run %s
// CHECK: <!DOCTYPE html PUBLIC "-//W3C//DTD HTML 4.01//EN" "strict.dtd"><html><head><meta charset="UTF-8"><meta http-equiv="Content-Type" content="text/html; charset=UTF-8"></head><body></body></html>
// CHECK-NEXT: true
// CHECK-NEXT: [408, 408]
pn main() {
    let doctype = "<!DOCTYPE html PUBLIC \"-//W3C//DTD HTML 4.01//EN\" \"strict.dtd\">"
    let head = "<meta charset=koi8-r><meta http-equiv=Content-Type content='text/html; charset=koi8-r'>"
    print(format(parse(doctype ++ head, 'html')^, 'html') ++ "\n")
    let drawing = "<svg><link/><g/><foreignObject><style>a > b {}</style></foreignObject></svg>"
    let page = parse(drawing ++ "<p имя='a\nb&#13;'>\u0001</p><code type=block>x</code>", 'html')^
    print(string(parse(format(page, 'html'), 'html')^ == page) ++ "\n")
    print([for (value in [<p "\u0000">, <script "<!--<script>">]) format(value, 'html') ^ { ^.code }])
}
