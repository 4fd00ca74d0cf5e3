// RUN: lambdac build --release --emit=arc %s
// CHECK: ::cell<
// CHECK-NOT: runtime string
// CHECK-NOT: runtime concat {{.*}}
// CHECK: runtime concat_several
// CHECK-NOT: runtime
// CHECK: return
fn cell(sheet, row, column) => sheet ++ "!" ++ string(row) ++ ":" ++ column

pn main() {
    for row in 1 to 3 { print(cell("sheet" ++ row, row, row * 2)) }
}
