// RUN: lambdac check --deny-warnings %s
pn stored_back(tree) {
    var node = tree.root
    node.left = 1
    tree.root = node
}
pn fresh_each_round(rows, n) {
    for i in 1 to n {
        var row = fill(n, 0)
        row[0] = i
        push(rows, row)
    }
}
pn whole_copy(items) {
    var copy = items
    copy[0] = 1
    return [copy, items]
}
pn source_is_finished() {
    let parsed = {rows: [1]}
    var rows = parsed.rows
    push(rows, 2)
    return rows
}
pn swap(items, i, j) {
    let held = items[i]
    items[i] = items[j]
    items[j] = held
}
fn sized(n) => {size: n, items: []}
pn constructed(n) {
    var made = sized(n)
    made.size = 0
    return made
}
