// A write under a computed key may reach any field of its container.
// RUN: lambdac run --aliasing %s
// CHECK: [1, "computed"]
pn store(target, key, value) { target[key] = value }

pn main() {
    var pair = {first: 1, second: 2}
    store(pair, "sec" ++ "ond", "computed")
    print([pair.first, pair.second])
}
