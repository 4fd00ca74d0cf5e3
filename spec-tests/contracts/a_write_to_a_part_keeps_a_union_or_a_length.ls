// RUN: lambdac run %s
// A write to a part is checked against the whole, before it happens (S11.4.1).
type Shape = {kind: 'circle', r: int} | {kind: 'box', w: int}
fn id(x) => x
pn mixed() { var a: int[] | string[] = [1, 2]; a[0] = id("s"); return a }
pn turned() { var a: int[] | string[] = [1]; a[0] = id("s"); push(a, "t"); return a }
pn first() { var a: int[] | string[] = []; push(a, "s"); push(a, id(1)); return a }
pn longer() { var a: int[2] = [1, 2]; push(a, 3); return a }
pn within() { var a: int[1, 3] = [1, 2]; push(a, id(3.0)); splice(a, 0, 2); return a }
pn emptied() { var a: int[1+] = [1]; splice(a, 0, 1); return a }
pn tuple() { var a: [int, string] = [1, "s"]; a[1] = id(2); return a }
pn retagged() { var s: Shape[] = [{kind: 'circle', r: 1}]; s[0].kind = id('box'); return s }
pn resized() { var s: Shape[] = [{kind: 'circle', r: 1}]; s[0].r = id(2.0); return s[0].r is int }
pn counted() { var r: range = 1 to 3; r[0] = 7; return r }
pn grow(var a: int[2]) { push(a, 3) }
pn main() {
    // CHECK: true true true true true true true
    print(mixed() is error, first() is error, longer() is error, emptied() is error, tuple() is error,
        retagged() is error, counted() is error)
    // CHECK-NEXT: ["s", "t"] [3] true
    print("\n" ++ string(turned()), within(), resized())
    var pair: int[2] = [1, 2]
    let outcome = grow(pair)
    // CHECK-NEXT: true [1, 2]
    print("\n" ++ string(outcome is error), pair)
}
