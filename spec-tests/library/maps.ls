// RUN: lambdac run --deny-warnings %s
import std.maps

pn say(value: any) { print([value]); print("\n") }
let box = {width: 2, height: 3, label: null}

pn main() {
    // CHECK: [[['width', 'height', 'label'], [2, 3, null], []]]
    say([keys(box), values(box), keys({})])
    // CHECK-NEXT: [true]
    say(entries({a: 1}) == [{key: 'a', value: 1}])
    // CHECK-NEXT: [true]
    say(from_entries(entries(box)) == box)
    // CHECK-NEXT: [2]
    say(from_entries([{key: "a", value: 1}, {key: "a", value: 2}]).a)
    // CHECK-NEXT: [true]
    say(map_values({a: "x y", b: "z"}, (text) => split(text, " ")) == {a: ["x", "y"], b: ["z"]})
    // CHECK-NEXT: [true]
    say(filter_fields(box, (key, value) => value != null) == {width: 2, height: 3})
    // CHECK-NEXT: [[true, true]]
    say([pick(box, ["width", 'label', "depth"]) == {width: 2, label: null}, omit(box, ["width", "label"]) == {height: 3}])
    // CHECK-NEXT: [[5, null, 1]]
    say([get_in({a: [{b: 5}]}, ["a", 0, "b"]), get_in(box, ["depth", 1]), get_in(1, [])])
}
