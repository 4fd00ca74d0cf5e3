// Self tail calls run 5,000,000 deep in constant stack from if arms, block ends and return statements.
// RUN: lambdac run %s
pn say(x) { print(x); print("\n") }

fn total(n, acc) => if (n == 0) acc else total(n - 1, acc + n)

fn trade(n: int, a: float, b: float) float {
    let next = n - 1
    if (n > 0) {
        let moved = a + 0.25
        trade(next, b, moved)
    } else a - b / 4
}

pn count_thirds(n, hits) {
    if (n == 0) { return hits }
    if (n % 3 == 0) { return count_thirds(n - 1, hits + 1) }
    return count_thirds(n - 1, hits)
}

pn main() {
    say(total(5000000, 0))
    say(trade(5000000, 0.5, 8.0))
    say(count_thirds(5000000, 0))
}

// CHECK: 12500002500000
// CHECK-NEXT: 468748.5
// CHECK-NEXT: 1666666
