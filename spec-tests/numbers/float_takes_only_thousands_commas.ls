// RUN: lambdac run %s
// CHECK: [1234, -12345678.5, 123400]
// CHECK-NEXT: true
pn main() {
    print([for (text in ["1,234", " -12,345,678.5", "1,234e2"]) float(text)], "\n")
    print(all([for (text in ["1,5", "1.234,56", "0,125", "1234,567", "1,2345", ",123", "1,", "1,234.5,6"]) float(text) is error]))
}
