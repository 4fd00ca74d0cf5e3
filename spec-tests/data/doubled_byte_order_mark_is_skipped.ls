// RUN: lambdac run %s
// CHECK: <document <a "é">>
// CHECK-NEXT: [{ a: "1", b: "2"}]
// CHECK-NEXT: { a: 2}
// CHECK-NEXT: [1]
pn main() {
    for sample in [["<a>é</a>", 'xml'], ["a,b\n1,2", 'csv'], ["a=2", 'properties'], ["[1]", 'json']] {
        print(format(parse("\ufeff\ufeff" ++ sample[0], sample[1])^, 'mark') ++ "\n")
    }
}
