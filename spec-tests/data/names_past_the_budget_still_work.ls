// Long names use the budget for interning up quickly. Later documents get plain symbols and tables.
// RUN: lambdac run %s
// CHECK: 2 1 true { left: "1", right: "2", added: 3}
pn main() {
    let long = join(fill(1000, "0123456789"), "")
    for i in 1 to 1000 {
        parse("n" ++ i ++ long ++ "\n1", {type: 'csv', header: true})^
    }
    for i in 1 to 200 {
        parse("<n" ++ i ++ "/>", 'xml')^
    }
    let doc = parse("<late first='1' second='2'><inner/></late>", 'xml')^
    var row = parse("left,right\n1,2\n3", 'csv')^[0]
    row.added = 3
    print(doc[0].second, len(doc?<inner>), doc[0] == <late first: "1", second: "2", <inner>>, format(row, 'mark'))
}
