// RUN: lambdac run --emit=lir %s
// CHECK-NOT: path_root
// CHECK: input_file_csv
// CHECK: format_yaml
// CHECK: output_json
// CHECK-NOT: path_root
pn main() {
    let rows = input(\.'rows.csv')^
    print(format(rows, {type: 'yaml'}))
    output(rows, sys.proc.self.argv[1], 'json')^
}
