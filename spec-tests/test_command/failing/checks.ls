import std.testing

pn test_rows() {
    print("printed before the failure")
    assert_eq({rows: [1, {name: "a"}]}, {rows: [1, {name: "b"}]})^
}

pn test_passes() { assert(true)^ }

pn test_write_out_of_range() {
    var items = [1]
    items[5] = 2
    print(items)
}
