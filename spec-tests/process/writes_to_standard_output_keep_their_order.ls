// RUN: lambdac run %s
// CHECK: before command after
pn main() {
    print("before ")
    output("command ", "/dev/stdout")^
    print("after")
}
