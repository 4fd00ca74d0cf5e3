// A closure returned by a closure owns the strings and arrays it captured from parameters and outer captures.
// RUN: lambdac %s
fn letter(greeting) => (names) => (mark) => [for (n in names) greeting ++ " " ++ n ++ mark]
fn joiner(front) => (middle) => (back) => front ++ middle ++ back

fn relay(secret) {
    fn outer(unused) {
        fn middle(extra) {
            fn inner(i) => secret[i] ++ extra
            inner
        }
        middle
    }
    outer
}

fn fresh(s, n) => s ++ n
let hello = letter(fresh("hi", 1))
let team = hello([fresh("a", 1), fresh("b", 2)])
let after_ones = joiner([for (i in 1 to 2) i])
let relayed = relay([fresh("x", 0), fresh("y", 1)])(fresh("dropped", 2))

team("!")
hello([fresh("c", 3)])("?")
team(".");
[after_ones([3])([4]), after_ones(["s"])([0.5]), after_ones([])([])];
[joiner(fresh("p", 1))(fresh("q", 2))(fresh("r", 3))];
[relayed("+")(0), relayed("-")(1), relayed("+")(0)];
[sum([for (i in 1 to 2000) len(joiner(fresh("p", i))("-")(fresh("r", i)))])]

// CHECK: ["hi1 a1!", "hi1 b2!"]
// CHECK-NEXT: ["hi1 c3?"]
// CHECK-NEXT: ["hi1 a1.", "hi1 b2."]
// CHECK-NEXT: [[1, 2, 3, 4], [1, 2, "s", 0.5], [1, 2]]
// CHECK-NEXT: ["p1q2r3"]
// CHECK-NEXT: ["x0+", "y1-", "x0+"]
// CHECK-NEXT: [19786]
