// RUN: lambdac run %s
// CHECK: [408, 408, 408, 408, 408] [408, 408, 408]
// CHECK: [global]
// CHECK-NEXT: a=x
// CHECK-NEXT: b=z
// CHECK-NOT: [global]
pn main() {
    var counts = map()
    counts[1] = "number"
    counts["1"] = "text"
    let clash = <a _: 1, "child">
    print(
        [for (name in ['json', 'yaml', 'toml', 'ini', 'properties']) format(counts, name) ^ { ^.code }],
        [for (name in ['json', 'yaml', 'toml']) format(clash, name) ^ { ^.code }]
    )
    print("\n" ++ format({a: "x", s: {k: "y"}, b: "z"}, 'ini'))
}
