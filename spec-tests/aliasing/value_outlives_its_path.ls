// What was read out of a container stays alive when a callee overwrites the way to it.
// RUN: lambdac run --aliasing %s
// CHECK: [["kept 1"], null, ["also 1"], [0]]
pn clear(holder) { holder.inner = null }
pn clear_first(items) { items[0] = 0 }

pn main() {
    let count = len(sys.proc.self.argv)
    var holder = {inner: {items: ["kept " ++ count]}}
    var rows = [["also " ++ count]]
    let items = holder.inner.items
    clear(holder)
    let row = rows[0]
    clear_first(rows)
    let reused = [{items: [count]}, ["over " ++ count], ["write " ++ count]]
    print([items, holder.inner, row, take(rows, len(reused))])
}
