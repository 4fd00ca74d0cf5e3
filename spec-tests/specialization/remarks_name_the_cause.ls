// RUN: lambdac run --remarks --release %s
// CHECK: 7
// STDERR: this update copies the container
// STDERR: an operand stays boxed
pn main() {
    var items = [for (i in 1 to 3) i]
    var versions = []
    var total = 0
    for i in 0 to 2 {
        let before = items
        items[i] = 0
        push(versions, before)
    }
    for record in parse("[{\"n\": 1}, {\"n\": 3}]", 'json') or [] { total = total + record.n }
    print(total + len(versions)); print("\n")
}
