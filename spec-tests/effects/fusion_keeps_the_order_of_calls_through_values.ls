// RUN: lambdac run %s
fn apply_to(f, x) => f(x)
fn twice(f, g, items) => items |> apply_to(f, ~) |> apply_to(g, ~)
pn main() {
    var k = 0
    pn bump() { k = k + 10 }
    let add_k = (x) => x + k
    // CHECK: 123
    for y in ([1, 2, 3] |> apply_to(add_k, ~)) { bump(); print(y) }
    print("\n")
    pn first(x) { print("f"); return x }
    pn second(x) { print("g"); return x }
    // CHECK-NEXT: ffgg[1, 2]
    print(twice(first, second, [1, 2]))
    print("\n")
    // CHECK-NEXT: fff1
    for y in ([1, 2, 3] |> apply_to(first, ~)) { print(y); break }
}
