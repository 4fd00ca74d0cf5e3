// RUN: lambdac run --strict %s
// CHECK: <a x="0.3333333333333333"></a>
// CHECK-NEXT: <a x="0.3333333333333333"></a>
// CHECK-NEXT: <a x="0.3333333333333333"></a>
// CHECK-NEXT: <a x="0.3333333333333333"></a>
// CHECK-NEXT: <a x="0.3333333333333333"></a>
// CHECK-NEXT: <a x="0.333333"></a>
// CHECK-NEXT: ![](0.3333333333333333)
// CHECK-NEXT: 2025
pn show(text) { print(trim(text) ++ "\n") }

pn main() {
    let point = <a x: 1 / 3>
    let file = sys.proc.self.env.TEST_TMP ++ "/a.xml"
    let write = format
    let save = output
    show(format(point, 'xml'))
    show(format(point, {type: 'xml'}))
    show(write(point, "xml"))
    output(point, file)^
    show(input(file, 'text')^)
    save(point, file)^
    show(input(file, 'text')^)
    show(format(point, {type: 'xml', exact: false}))
    show(format(<img src: 1 / 3>, 'markdown'))
    show(format(t'2025-01-31', "YYYY"))
}
