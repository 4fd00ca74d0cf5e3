// A builtin that writes may change any type in its container.
// RUN: lambdac run --aliasing %s
// CHECK: ["by builtin", "too"]
pn main() {
    var record = {value: 1}
    var row = [1]
    let holder = {record: record, row: row}
    set(record, 'value', "by builtin")
    set(row, 0, "too")
    print([holder.record.value, holder.row[0]])
}
