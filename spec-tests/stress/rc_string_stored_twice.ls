// A string stored in several places survives in each until the last is overwritten, and appends stay private.
// RUN: lambdac run %s
pn say(x) { print(x); print("\n") }
fn fresh(n) => "a string long enough for the heap #" ++ n

pn main() {
    var s = fresh(1)
    var pair = [s, s]
    var record = {first: s, second: s}
    s = s ++ "+"
    say([s, pair[0]])
    pair[0] = fresh(2)
    record.first = 0
    say([pair[1], record.second])
    pair[1] = pair[1]
    record.second = record.second ++ "!"
    say(pair)
    say([record.first, record.second])

    var text = "x" ++ len(pair)
    var history = []
    for i in 1 to 3 {
        push(history, text)
        text = text ++ text
    }
    say(history)
    say(text)

    var slots = fill(4, fresh(3))
    for i in 0 to 2 { slots[i] = i }
    say(slots)
}

// CHECK: ["a string long enough for the heap #1+", "a string long enough for the heap #1"]
// CHECK-NEXT: ["a string long enough for the heap #1", "a string long enough for the heap #1"]
// CHECK-NEXT: ["a string long enough for the heap #2", "a string long enough for the heap #1"]
// CHECK-NEXT: [0, "a string long enough for the heap #1!"]
// CHECK-NEXT: ["x2", "x2x2", "x2x2x2x2"]
// CHECK-NEXT: x2x2x2x2x2x2x2x2
// CHECK-NEXT: [0, 1, 2, "a string long enough for the heap #3"]
