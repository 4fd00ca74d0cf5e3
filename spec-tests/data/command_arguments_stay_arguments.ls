// RUN: lambdac run %s
// CHECK: [a b][$HOME][; false][][--width=2.0000001][--all]
// CHECK-NEXT: A
// CHECK-NEXT: `exit 3` failed with exit status: 3
pn main() {
    print(cmd("printf '[%s]'", "a b", ["$HOME", "; false", ""], {width: 2.0000001, all: true})^ ++ "\n")
    print(cmd("echo a | tr a A")^ ++ "\n")
    cmd("exit 3") ^ { print(^.message) }
}
