// S9.1.4: a capture is a snapshot, whereas under the JIT a function sees later writes into a container.
// RUN: lambdac run %s
// CHECK: 1 1 [4]
pn main() {
    var seen = [1]
    let first = () => seen[0]
    seen[0] = 2 //~ WARNING E233 does not reach the capture

    var named = [1]
    fn head() => named[0]
    named[0] = 2 //~ WARNING E233 does not reach the capture

    var done = [3]
    let last_item = () => done[0]
    done[0] = last_item() + 1
    print(first(), head(), done)
}
