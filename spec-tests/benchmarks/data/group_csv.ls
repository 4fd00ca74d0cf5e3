// Reads the orders in a CSV file, and writes each customer's totals as JSON.
pn main() {
    let orders = input(sys.proc.self.argv[1], 'csv')^
    let totals = [for (o in orders group by o.customer into g)
        {customer: g.customer, orders: len(g |> ~.id), cents: sum(g |> int(~.units) * int(~.cents))}]
    output(totals, sys.proc.self.argv[2], 'json')^
    print(len(totals))
}
