// S10.1.1, S5.5.2: types combine like sets, and are equal when their normal forms are.
// RUN: lambdac %s
// CHECK: [true, false, true, false, true]
// CHECK-NEXT: [true, false, true, true, false]
type Present = any ! null
type Whole = number & integer
type Either = int | string
type Swapped = string | int;
[1 is Present, null is Present, 1 is Whole, 1.5 is Whole, "s" is !int];
[Either == Swapped, Either == int, type(1) == int, type([1]) == array, type(1i8) == i16]
