// A short array that only carries a few values from one function to another gets no object, and each item keeps its type.
// RUN: lambdac run --release --emit=mono %s
// CHECK-NOT: new_array
// CHECK: divide<int, int>{{.*}}-> int{{.*}}, float
// CHECK-NOT: new_array
fn divide(total, parts) => [total div 4, total / parts]

pn main() {
    let whole, exact = divide(len(sys.proc.self.argv), 4)
    print(whole + exact)
}
