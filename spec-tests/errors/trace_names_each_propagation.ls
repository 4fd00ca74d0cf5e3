// S7.4.4
// RUN: lambdac %s
// EXIT: 1
// STDERR: error[E318]: deep
// STDERR-NEXT: at inner (trace_names_each_propagation.ls:8:
// STDERR-NEXT: at outer (trace_names_each_propagation.ls:9:
// STDERR-NEXT: at <script> (trace_names_each_propagation.ls:10:
fn inner() int^ => raise error("deep")
fn outer() int^ => inner()^ + 1
outer()^
