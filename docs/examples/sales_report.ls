// Turns a CSV file of sales into an HTML report:
//     lambdac run sales_report.ls -- sales.csv report.html
import process: std.process

fn revenue(sale) => int(sale.units) * decimal(sale.price)

fn section(region) => <section
    <h2 region.name ++ ": " ++ region.total>
    <table
        <tr <th "Product"> <th "Units"> <th "Revenue">>
        for (sale in region.sales) <tr <td sale.product> <td sale.units> <td revenue(sale)>>
    >
>

fn report(sales) {
    let regions = [for (sale in sales group by sale.region into group)
        {name: group.region, sales: group |> ~, total: sum(group |> revenue(~))}]
    let ranked = sort(regions, (region) => -region.total);
    <html
        <head <meta charset: "utf-8"> <title "Sales">>
        <body for (region in ranked) section(region)>
    >
}

pn main() {
    let files = process.args()
    let sales = input(files[0] or "sales.csv", 'csv')^
    output(report(sales), files[1] or "/dev/stdout", 'html')^
    return null
}
