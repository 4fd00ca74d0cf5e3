// The old value is moved out before it grows, so these loops are linear. Nothing else may see it change.
// RUN: lambdac run %s
// CHECK: [[1, 2], [1, 2], [1, 2], [1, 2]]
// CHECK-NEXT: [[1], [1, 2], [1, 2, 3]]
// RUN: lambdac --emit=lir run %s
// CHECK: take_index
// CHECK: take_field<spread>
// CHECK: take_field<chosen>
// CHECK: take_index
pn main() {
    var groups = {}
    let key = "k"
    for n in 1 to 2 { groups[key] = (groups[key] or []) ++ [n] }
    for n in 1 to 2 { groups.spread = [*(groups.spread or []), n] }
    for n in 1 to 2 { groups.chosen = if (groups.chosen == null) [n] else groups.chosen ++ [n] }
    for n in 1 to 2 {
        let so_far = groups[n - n] or []
        groups[n - n] = so_far ++ [n]
    }
    print([for (items in groups) items]); print("\n")

    var history = []
    for n in 1 to 3 {
        groups.kept = (groups.kept or []) ++ [n]
        push(history, groups.kept)
    }
    print(history); print("\n")
}
