// Each method is specialized to the types that have it, and reads their fields at a fixed place.
// RUN: lambdac run %s
// CHECK: 525
// RUN: lambdac run --emit=arc %s
// CHECK: ::main<>() ->
// CHECK-NOT: method_of
// CHECK: is_of_class
// CHECK-NOT: call_value
// CHECK: runtime print_one
// CHECK: {{^instance .*Tile.area<Tile>.* -> float}}
// CHECK-NEXT: float = get_field<object slot 1>
type Disc { radius: float, fn area() => radius * radius * 3 }
type Tile { label: string, side: float, fn area() => side * side }
pn main() {
    let figures = [for (n in 1 to 9) if (n % 2 == 0) <Disc radius: n> else <Tile label: "t", side: n>]
    print(sum([for (figure in figures) figure.area()])); print("\n")
}
