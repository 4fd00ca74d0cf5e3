// S9.1.3: the receiver may be a path, and a copy made before keeps its value.
// RUN: lambdac run %s
// CHECK: 3 0 4
type Counter { count: int = 0, pn add(n) { count = count + n } }
pn main() {
    var app = {clicks: <Counter>}
    let before = app
    app.clicks.add(1)
    app.clicks.add(2)
    print(app.clicks.count, before.clicks.count, app.clicks.add(1))
}
