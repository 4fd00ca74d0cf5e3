// No address is formed from such an index, since the linker could not write it into an instruction.
// RUN: lambdac run %s
// CHECK: ["", "", null, null]
// CHECK-NEXT: ["", "", null, null]
pn main() {
    for i in 0 to 1 {
        print(["text"[2147483584], "text"[i + 2147483584], [1, 2][268435448], ["a", 2][i + 268435448]])
        print("\n")
    }
}
