// Reads the orders in a JSON file, and writes each customer's totals to another.
pn main() {
    let orders = input(sys.proc.self.argv[1], 'json')^
    let totals = [for (o in orders group by o.customer into g)
        {customer: g.customer, orders: len(g |> ~.id), cents: sum(g |> ~.units * ~.cents)}]
    output(totals, sys.proc.self.argv[2], 'json')^
    print(len(totals))
}
