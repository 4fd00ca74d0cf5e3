// RUN: lambdac run %s
// STDERR: error[E502]: deadlock
// EXIT: 1
pn main() {
    receive()^
}
