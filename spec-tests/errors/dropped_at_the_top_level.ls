// Content shows an error as a bare word, and `main` shows none of the statements.
// RUN: lambdac %s
// RUN: lambdac run %s
// CHECK: 1
// CHECK-NEXT: error
// CHECK-NEXT: main
// STDERR: warning[E318]: at the top
// STDERR-NEXT: at <script> (dropped_at_the_top_level.ls:12:1)
// STDERR: warning[E318]: at the top
// STDERR-NEXT: at <script> (dropped_at_the_top_level.ls:12:1)
1
error("at the top")

pn main() { print("main") }
