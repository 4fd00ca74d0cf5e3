// A cell is reused only where nothing else holds it, once, and as a record without a past.
// RUN: lambdac run %s
// CHECK: [["a1", "b1", "c1"], ["c1", "b1", "a1"], ["x", "y"], ["y", "x"]]
// CHECK: ["a1", "a1", "b1", "b1", "c1", "c1"]
// CHECK: [true, ["a1!", "b1!", "c1!"]]
// CHECK: [true, false]
type Named = {head: string, tail: any}
let constant = {head: "x", tail: {head: "y", tail: null}}

fn items(list) => if (list == null) [] else [list.head] ++ items(list.tail)
fn reversed(list, done) => if (list == null) done else reversed(list.tail, {head: list.head, tail: done})
fn doubled(list) => if (list == null) null else {head: list.head, tail: {head: list.head, tail: doubled(list.tail)}}
fn numbered(list) => if (list == null) null else {head: len(list.head), tail: numbered(list.tail)}
fn named(list: Named?) => list

fn marked(list, refused) any^ {
    if (list == null) null
    else if (list.head == refused) raise error("refused")
    else {
        let head = list.head ++ "!"
        {head: head, tail: marked(list.tail, refused)^}
    }
}

pn letters() {
    var list = null
    for letter in ["c", "b", "a"] { list = {head: letter ++ len(sys.proc.self.argv), tail: list} }
    list
}

pn main() {
    let shared = letters()
    print([items(shared), items(reversed(shared, null)), items(constant), items(reversed(constant, null))]); print("\n")
    print(items(doubled(letters()))); print("\n")
    let failed = marked(letters(), "c1") ^ { true }
    let passed = marked(letters(), "d1") ^ { null }
    print([failed, items(passed)]); print("\n")
    print([named(letters()) is Named, numbered(named(letters())) is Named])
}
