// Plain recursive calls on small integers.
// SIZE: 300
// RUN: lambdac run %s -- 1
// CHECK: 10958
fn fib(n) => if (n < 2) n else fib(n - 1) + fib(n - 2)
fn tak(x, y, z) => if (y < x) tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y)) else z

pn main() {
    let rounds = int(sys.proc.self.argv[1])
    print(sum(for (i in 1 to rounds) fib(20 + i % 10) + tak(18 + i % 4, 12, 6)))
}
