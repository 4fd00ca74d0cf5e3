// A loop may keep part of a record in a wide register, across the call that copies a shared array.
// RUN: lambdac run %s
// CHECK: [1, 0.5, "a"] [1, 0.5, "a"] 6
fn heads(record: any) any => take([for (key, field in record) field], 3)

pn main() {
    var record = {count: 1, weight: 0.5, label: "a", items: [1, 2], inner: {count: 3, items: [4, 5]}}
    for round in take(fill(4, 0), 4) {
        push(record.items, 1)
        record.inner = record
    }
    print(heads(record), heads(record.inner), len(record.items))
}
