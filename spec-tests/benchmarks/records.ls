// A report over records, with `where`, `group by` and `order by`.
// SIZE: 1000000
// RUN: lambdac run %s -- 500
// CHECK: capital=865,coast=679,east=501,islands=537,north=686,south=540,valley=543,west=846 389,4009,2099 4896368
import .random

let regions = ["north", "south", "east", "west", "coast", "valley", "islands", "capital"]

fn sale(i) => {
    id: i,
    region: regions[scramble(i, 8)],
    customer: scramble(i * 3, 5000),
    units: scramble(i * 5, 20) + 1,
    cents: scramble(i * 7, 9000) + 100
}

fn revenue(sales) => sum(for (s in sales) s.units * s.cents)

pn main() {
    let count = int(sys.proc.self.argv[1])
    let sales = [for (i in 1 to count) sale(i)]
    let by_region = for (s in sales where s.units > 2 group by s.region into g order by g.region)
        g.region ++ "=" ++ sum(g |> ~.units)
    let customers = [for (s in sales group by s.customer into g) {id: g.customer, spent: sum(g |> ~.units * ~.cents)}]
    let best = for (c in customers order by c.spent desc limit 3) string(c.id)
    let dearest = for (s in sales order by s.cents desc) s
    print(join(by_region, ","), join(best, ","), revenue(take(dearest, count div 10)))
}
