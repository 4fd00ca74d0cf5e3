// The program goes on, and each place reports the first error that it drops.
// RUN: lambdac run %s
// CHECK: [1, 2]
// STDERR: warning[E302]: index 2 is out of bounds for length 2
// STDERR-NEXT: at store (dropped_once_for_each_place.ls:14:26)
// STDERR-NEXT: at main (dropped_once_for_each_place.ls:18:23)
// STDERR-NEXT: This error is dropped at dropped_once_for_each_place.ls:18:23.
// STDERR-NOT: index 3
// STDERR: warning[E302]: index 9 is out of bounds for length 2
// STDERR-NEXT: at store (dropped_once_for_each_place.ls:14:26)
// STDERR-NEXT: at main (dropped_once_for_each_place.ls:19:5)
// STDERR-NOT: warning

pn store(items, index) { items[index] = 0 }

pn main() {
    var items = [1, 2]
    for i in 2 to 5 { store(items, i) }
    store(items, 9)
    print(items)
}
