// Native code knows the functions that are waiting, but not their lines.
// RUN: lambdac run --backend=vm %s
// CHECK: done
// STDERR: warning[E318]: lost
// STDERR-NEXT: at fails (trace_goes_on_past_the_drop.ls:9:14)
// STDERR-NEXT: at drops (trace_goes_on_past_the_drop.ls:12:5)
// STDERR-NEXT: at main (trace_goes_on_past_the_drop.ls:17:5)
// STDERR-NEXT: This error is dropped at trace_goes_on_past_the_drop.ls:12:5.
pn fails() { error("lost") }

pn drops() {
    fails()
    null
}

pn main() {
    drops()
    print("done")
}
