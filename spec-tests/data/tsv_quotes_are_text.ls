// Unless the file shows that it was written with quoting.
// RUN: lambdac run %s
// CHECK: ["\"Unfinished", "Vinyl 12\"", "\"Heroes\""]
// CHECK-NEXT: ["one\ttwo"]
// CHECK-NEXT: ["one"]
// CHECK-NEXT: ["12\""]
// CHECK-NEXT: ["Heroes"]
// CHECK-NEXT: ["\"Heroes"]
// CHECK-NEXT: ["one\ttwo\nthree"]
pn show(text, options) {
    print(format(parse(text, options)^ |> ~.a, 'mark') ++ "\n")
}
pn main() {
    show("a\tb\n\"Unfinished\t1\nVinyl 12\"\t2\n\"Heroes\"\t3\n", 'tsv')^
    show("a\tb\n\"one\ttwo\"\t1\n", 'tsv')^
    show("\"a\"\t\"b\"\n\"one\"\t1\n", 'tsv')^
    show("a\tb\n\"12\"\"\"\t1\n", 'tsv')^
    show("a\tb\n\"Heroes\"\t1\n", {type: 'tsv', quoted: true})^
    show("a,b\n\"Heroes,1\n", {type: 'csv', quoted: false})^
    show(format([{a: "one\ttwo\nthree", b: 1}], 'tsv'), 'tsv')^
}
