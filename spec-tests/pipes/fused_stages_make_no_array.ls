// RUN: lambdac --emit=lir %s
// CHECK: {{fn .*::total }}
// CHECK-NOT: finish_array
// CHECK: {{^}}}
fn total(n) => len(1 to n |> ~ > 3 == true |> not ~)
total(9)
