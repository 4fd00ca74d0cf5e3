// RUN: lambdac run %s
// CHECK: [{ '': "0", town: "Bergen"}]
// CHECK-NEXT: [{ '': "Bergen", 2023: "1", 2024: "2"}]
// CHECK-NEXT: [{ town: "Lima", rain: "16"}]
// CHECK-NEXT: [[null, "5"], ["1", "2"]]
pn main() {
    for text in [",town\n0,Bergen", ",2023,2024\nBergen,1,2", ",town,rain\n,Lima,16", ",5\n1,2"] {
        print(format(parse(text, 'csv')^, 'mark') ++ "\n")
    }
}
