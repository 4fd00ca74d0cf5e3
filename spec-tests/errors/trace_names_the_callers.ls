// No call here passes the error on with `^`, and one is a tail call.
// RUN: lambdac run %s
// EXIT: 1
// STDERR: error[E318]: negative
// STDERR-NEXT: at checked (trace_names_the_callers.ls:9:29)
// STDERR-NEXT: at doubled (trace_names_the_callers.ls:10:18)
// STDERR-NEXT: at forwarded (trace_names_the_callers.ls:11:20)
// STDERR-NEXT: at main (trace_names_the_callers.ls:14:17)
fn checked(n) => if (n < 0) error("negative") else n
fn doubled(n) => checked(n) * 2
fn forwarded(n) => doubled(n - 1)

pn main() {
    let value = forwarded(0)
    value
}
