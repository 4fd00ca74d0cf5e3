// RUN: lambdac run %s
// CHECK: [["1", "2"], ["3", null]]
// CHECK-NEXT: [["a", "b"]]
// CHECK-NEXT: [{ 2024: "a,b"}]
// CHECK-NEXT: a,b
// CHECK-NEXT: "x,""y""",
// CHECK-NEXT: ,2
pn main() {
    print(format(parse("1,2\n3,", 'csv')^, 'mark') ++ "\n")
    print(format(parse("a:b", {type: 'csv', delimiter: ":", header: false})^, 'mark') ++ "\n")
    print(format(parse("2024\na,b", {type: 'tsv', header: true})^, 'mark') ++ "\n")
    print(format([{a: "x,\"y\""}, {b: 2}], 'csv'))
}
