// RUN: lambdac check %s
// EXIT: 1
// STDERR: error[E217]: import cycle:
// STDERR-NOT: error[
import .parts.cycle_start
