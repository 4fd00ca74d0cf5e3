// No write is dropped: a new key is added, and an array takes any item (S12.2.2).
// RUN: lambdac run %s
// CHECK: 3 2 three ["one", 2, 2.5] <p id: 7; "new"> [1, 0, 3]
pn main() {
    var record = {a: 1}
    record.b = 2
    record[3] = "three"
    var numbers = [1, 2]
    numbers[0] = "one"
    push(numbers, 2.5)
    var node = <p "old">
    node[0] = "new"
    node.id = 7
    var counted = 1 to 3
    counted[1] = 0
    print(len(record), record.b, record[3], numbers, node, counted)
}
