// None of these fails, though each has an operator that some call's arguments would not suit.
// RUN: lambdac run --deny-warnings %s
// CHECK: [2, "a!", 0, 0, 3, 4]
fn is_number(x) => x is number
fn bump(x) => if (is_number(x)) x + 1 else x ++ "!"
fn notify(options) => if (options.callback) options.callback(1) else 0
pn negate(x) {
    if (not is_number(x)) { return 0 }
    return 0 - x
}
pn main() {
    var late = "text"
    var total = 0
    for i in 1 to 2 {
        if (i == 2) { total = late + 1 }
        late = 2
    }
    var items = ["text"]
    push(items, 2)
    print([bump(1), bump("a"), notify({}), negate("a"), total, items[1] * 2])
}
