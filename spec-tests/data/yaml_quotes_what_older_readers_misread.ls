// RUN: lambdac run %s
// CHECK: "on": "y"
// CHECK-NEXT: "null": "1_000"
// CHECK-NEXT: "<<": "="
// CHECK-NEXT: x: "a\u0085\u2028b"
// CHECK-NEXT: dry-run: 3 apples
pn main() {
    print(format({'on': "y", 'null': "1_000", '<<': "=", x: "a\u0085\u2028b", 'dry-run': "3 apples"}, 'yaml'))
}
