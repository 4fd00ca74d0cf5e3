// Comprehensions over nested float arrays: repeated products of 120 by 120 matrices.
// SIZE: 250
// RUN: lambdac run %s -- 1
// CHECK: 3516
import .random

fn matrix(n, seed) => [for (i in 0 to n - 1) [for (j in 0 to n - 1) scramble(seed + i * n + j, 1000) / 1000]]

fn multiply(a, b) {
    let n = len(a);
    [for (row in a) [for (j in 0 to n - 1) sum(for (k in 0 to n - 1) row[k] * b[k][j])]]
}

fn trace(m) => sum(for (i in 0 to len(m) - 1) m[i][i])

pn main() {
    let rounds = int(sys.proc.self.argv[1])
    let base = matrix(120, 0)
    print(sum(for (i in 1 to rounds) int(trace(multiply(matrix(120, i), base)))))
}
