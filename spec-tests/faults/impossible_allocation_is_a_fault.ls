// S7.11.1
// RUN: lambdac run %s
// CHECK: 309
pn allocate(count) int^ { return len(reverse(fill(count, "x"))) }
pn main() {
    allocate(1000000000000000) ^ { print(^.code) }
}
