// Strided writes to one large array: the primes up to a limit.
// SIZE: 40000000
// RUN: lambdac run %s -- 500
// CHECK: 95 21536
pn main() {
    let top = int(sys.proc.self.argv[1])
    var composite = fill(top + 1, false)
    var count = 0
    var total = 0
    for n in 2 to top {
        if (not composite[n]) {
            count = count + 1
            total = (total + n) % 1000000007
            var multiple = n * 2
            while (multiple <= top) {
                composite[multiple] = true
                multiple = multiple + n
            }
        }
    }
    print(count, total)
}
