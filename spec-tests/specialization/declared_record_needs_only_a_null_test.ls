// Where inference knows the fields, a declared record type tests only for `null`, and the value keeps its layout.
// RUN: lambdac run --release --emit=mono %s
// CHECK-NOT: cached
type Link = {value: int, next: map?}

pn total(link: Link) int {
    if (link.next == null) { return link.value }
    return link.value + total(link.next)
}

pn main() {
    var list = {value: 0, next: null}
    for value in 1 to len(sys.proc.self.argv) { list = {value: value, next: list} }
    print(total(list))
}
