// A field that lives on, then one that dies, and one value held twice.
// RUN: lambdac run %s
// CHECK: 21 3
fn size(record) => len(record.shared) + len(record.first) + len(record.second)

pn main() {
    let shared = [for (i in 1 to 3) string(i)]
    var records = []
    for i in 1 to 3 {
        let own = [i, "own"]
        push(records, {shared: shared, first: own, second: own})
    }
    var total = 0
    for i in 0 to 2 {
        total = total + size(records[i])
        records[i] = null
    }
    print(total, len(shared))
}
