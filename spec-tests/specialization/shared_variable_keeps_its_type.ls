// A `var` that nested procedures assign has the type of all that they give it.
// RUN: lambdac run --release --emit=mono %s
// CHECK: instance shared_variable_keeps_its_type.ls::main.advance<
// CHECK-NEXT: item<int> = read_cell
// CHECK-NOT: runtime
// CHECK: return
pn main() {
    var position = len(sys.proc.self.argv)
    pn advance() { position = position + 1 }
    advance()
    print(position)
}
