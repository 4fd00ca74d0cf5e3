// Dynamic programming over the characters of two strings.
// SIZE: 1200
// RUN: lambdac run %s -- 1
// CHECK: 150
import .random

fn strand(seed, length) => join([for (i in 0 to length - 1) "ACGT"[scramble(seed + i * i, 4)]], "")

pn distance(a, b) {
    var previous = [for (j in 0 to len(b)) j]
    for i in 1 to len(a) {
        var current = fill(len(b) + 1, i)
        for j in 1 to len(b) {
            let cost = if (a[i - 1] == b[j - 1]) 0 else 1
            current[j] = min(min(previous[j] + 1, current[j - 1] + 1), previous[j - 1] + cost)
        }
        previous = current
    }
    previous[len(b)]
}

pn main() {
    let pairs = int(sys.proc.self.argv[1])
    var total = 0
    for i in 1 to pairs { total = total + distance(strand(i, 400), strand(i * 7, 380 + i % 40)) }
    print(total)
}
