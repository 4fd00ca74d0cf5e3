// RUN: lambdac --emit=hir %s
// CHECK: pn direct@0(written a.0, b.1)
// CHECK: pn indirect@0(a.0, written b.1)
// CHECK: ::direct(&.inner(b.1), a.0)
// CHECK: pn ping@0(written a.0)
// CHECK: pn pong@0(written a.0)
// CHECK: pn unknown@0(f.0, forwarded a.1)
// CHECK: pn rebound@0(a.0)
// CHECK: pn nested@0(written cell a.0)
pn direct(a, b) { a[0] = b }
pn indirect(a, b) { direct(b.inner, a) }
pn ping(a) { pong(a) }
pn pong(a) { ping(a); a.push(1) }
pn unknown(f, a) { f(a) }
pn rebound(a) { a = [1] }
pn nested(a) { pn add() { push(a, 1) } add() }
