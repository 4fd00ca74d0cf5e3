// A record that is spread into a literal is taken apart at compile time.
// RUN: lambdac run --release --emit=mono %s
// CHECK-NOT: spread_fields
// CHECK-NOT: cached
fn paid(account, amount) => {*: account, balance: account.balance + amount}

pn main() {
    var account = {owner: "a", balance: 0}
    for amount in 1 to len(sys.proc.self.argv) { account = paid(account, amount) }
    print(account.balance)
}
