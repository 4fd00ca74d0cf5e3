// The trace names the functions of the cycle. Optimization may inline one into the other, and then it has no frame.
// RUN: lambdac run -O0 %s
// STDERR: error[E308]: Stack overflow
// STDERR: at ping (runaway_recursion_has_a_trace.ls:
// STDERR-NEXT: at pong (runaway_recursion_has_a_trace.ls:
// STDERR-NEXT: at ping (runaway_recursion_has_a_trace.ls:
// EXIT: 1
fn ping(n) => n + pong(n + 1)
fn pong(n) => n * ping(n + 1)
pn main() { print(ping(0)) }
