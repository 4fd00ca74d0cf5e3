// S7.1.3: a write out of range, or into what is no container, raises and changes nothing.
// RUN: lambdac run %s
// CHECK: 302 [1, 2]
// CHECK-NEXT: 302 [1, 2]
// CHECK-NEXT: 201 [1, 2]
// CHECK-NEXT: 201 text
// CHECK-NEXT: 301 null
pn store(var target, key) any^ { target[key] = 0 }
pn main() {
    for attempt in [[[1, 2], 2], [[1, 2], -1], [[1, 2], "x"], ["text", 0], [null, "x"]] {
        var target = attempt[0]
        store(target, attempt[1]) ^ { print(^.code, target, "\n") }
    }
}
