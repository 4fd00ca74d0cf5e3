// The array is borrowed, and its elements go straight into float registers, also in the loop's general copy.
// RUN: lambdac run %s
// CHECK: 15.5
// RUN: lambdac run --emit=arc %s
// CHECK: instance {{.*}}::sum_of_squares<[float]>{{.*}}(&%0: item<array>) -> float
// CHECK-NOT: retain
// CHECK-NOT: release
// CHECK-NOT: = box
// CHECK-NOT: unbox
// CHECK-NOT: is<
// CHECK: float = guarded item_at<float lane>
// CHECK-NOT: retain
// CHECK-NOT: release
// CHECK-NOT: = box
// CHECK-NOT: unbox
// CHECK-NOT: is<
// CHECK: }
pn sum_of_squares(values) {
    var total = 0.0
    for value in values { total = total + value * value }
    total
}

pn main() { print(sum_of_squares([1.5, 2.5, 2.5, 0.5, 0.5, 0.5])); print("\n") }
