// S16.6.1, S16.6.3, S16.6.5
// RUN: lambdac run %s
// CHECK: [1, 1, null, 2] [2, 4] [null] [2, 3]
pn work(x) { x }
pn effects_only() { for x in [1, 2] { work(x) } }
pn results() { for x in [1, 2] { x + 1 } }
pn main() {
    let doubled = for x in [1, 2] { x * 2 }
    print([if (true) 1, if true { 1 }, if (false) 1, if (true) if (false) 1 else 2], doubled, [effects_only()], results())
}
