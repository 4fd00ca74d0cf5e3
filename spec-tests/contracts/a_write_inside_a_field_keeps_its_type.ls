// RUN: lambdac run %s
type Bag {
    names: string[], at: {x: int}, pair: int[2], rest: array
    pn add(name) { push(names, name) }
}
fn id(x) => x
fn bag() => <Bag names: ["a"], at: {x: 1}, pair: [1, 2], rest: []>
pn spoil(p) { p.x = "s" }
pn pushed() { var b = bag(); push(b.names, id(1)); return b }
pn by_method() { var b = bag(); return b.add(id(1)) }
pn stored() { var all = [bag()]; all[0].names[0] = id(1); return all }
pn nested() { var b = bag(); b.at.x = id("s"); return b }
pn shortened() { var b = bag(); splice(b.pair, 0, 1); return b }
pn by_callee() { var b = bag(); spoil(b.at); return b }
pn main() {
    // CHECK: true true true true true true
    print(pushed() is error, by_method() is error, stored() is error, nested() is error, shortened() is error,
        by_callee() is error)
    var b = bag()
    b.add("b")
    b.at.x = 2
    push(b.rest, 1)
    // CHECK-NEXT: ["a", "b"] 2 [1]
    print("\n" ++ string(b.names), b.at.x, b.rest)
}
