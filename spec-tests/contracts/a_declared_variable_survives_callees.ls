// RUN: lambdac run %s
// What a callee writes through a declared variable is checked when it comes back (S11.4.1).
type P = {x: int}
fn id(x) => x
pn spoil(p) { p.x = "s" }
pn widen(p: {x: any}) { p.x = "s" }
pn put(var v) { v = {q: 1} }
pn whole(p) { p.x = 2.0 }
pn if_there(p) { if (p) { p.x = 2 } }
pn by_path() { var a: P = {x: 1}; spoil(a); return a }
pn by_wider_type() { var a: P = {x: 1}; widen(a); return a }
pn by_var() { var a: P = {x: 1}; put(a); return a }
pn by_item() { var a: P[] = [{x: 1}]; spoil(a[0]); return a }
pn by_value() { var a: P = {x: 1}; let f = id(spoil); f(a); return a }
pn by_set() { var a: P[] = [{x: 1}]; set(a, 0, id({y: 1})); return a }
pn in_tail_position(a: P) { return spoil(a) }
pn converted() { var a: P = {x: 1}; whole(a); return a.x is int }
pn absent() { var a: P[] = []; if_there(a[3]); return a }
pn main() {
    // CHECK: true true true true true true true
    print(by_path() is error, by_wider_type() is error, by_var() is error, by_item() is error, by_value() is error,
        by_set() is error, in_tail_position({x: 1}) is error)
    // CHECK-NEXT: true []
    print("\n" ++ string(converted()), absent())
    var shared: P = {x: 1}
    pn attempt() { spoil(shared) }
    let outcome = attempt()
    // CHECK-NEXT: true 1
    print("\n" ++ string(outcome is error), shared.x)
}
