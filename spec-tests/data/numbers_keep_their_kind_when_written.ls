// RUN: lambdac run %s
// CHECK: [null,null,null,null,1.5]
// CHECK: v = [2.0, -0.0, 2, 1.0e+21, inf, -inf, nan, inf]
// CHECK: - 2.0
// CHECK-NEXT: - -0.0
// CHECK-NEXT: - 2
// CHECK-NEXT: - 1.0e+21
// CHECK-NEXT: - .inf
// CHECK-NEXT: - -.inf
// CHECK-NEXT: - .nan
// CHECK-NEXT: - .inf
pn main() {
    let zero = 0m
    let unbounded = [1m / zero, -1m / zero, zero / zero, 1.0 / 0.0]
    print(format(unbounded ++ [1.5], {type: 'json', compact: true}) ++ "\n")
    let numbers = [2.0, -0.0, 2, 1e21] ++ unbounded
    print(format({v: numbers}, 'toml'))
    print(format([numbers], 'yaml'))
}
