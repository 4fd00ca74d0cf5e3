// S7.1.3: a write that fails changes nothing, even one that would have grown the old value in place.
// RUN: lambdac run %s
// CHECK: rejected rejected rejected rejected [1, 2, 3] ab2
type Bag {
    items: int[] = [1], label: string = "a",
    pn add(item) any^ { items = items ++ [item] },
    pn spread_in(item) any^ { items = [*items, item] },
    pn extend(text: any) any^ { label = label ++ text },
    pn list_label(item) any^ { label = [*label, item] }
}
pn main() {
    var bag = <Bag>
    for item in [2, "x"] { bag.add(item) ^ { print("rejected ") } }
    for item in ["y", 3] { bag.spread_in(item) ^ { print("rejected ") } }
    for text in ["b", error("no"), 2] { bag.extend(text) ^ { print("rejected ") } }
    bag.list_label("c") ^ { print("rejected ") }
    print(bag.items, bag.label)
}
