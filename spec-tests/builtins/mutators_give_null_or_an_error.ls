// S7.10.6: `push`, `splice` and `set` change their first argument; an invalid change is an error.
// RUN: lambdac run %s
// CHECK: [1, 4, 6] 1
// CHECK-NEXT: `push` expects an array, but got string "abc"
pn grow(var target) any^ { push(target, 1) }
pn main() {
    var items = [1, 2, 3, 4, 5]
    splice(items, 1, 2)
    splice(items, -1, 9)
    push(items, 6)
    var table = map()
    table.set("key", 1)
    print(items, table.key, "\n")
    var text = "abc"
    grow(text) ^ { print(^.message) }
}
