// S7.4.1: an error that is returned as a value obliges no caller.
// RUN: lambdac run %s
// CHECK: done
pn unfinished(n: int) int { if (n > 5) { return n } }
pn main() {
    unfinished(1)
    print("done")
}
