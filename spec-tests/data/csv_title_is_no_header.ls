// RUN: lambdac run %s
// CHECK: [true, true, true, true, true, true, true, true]
// CHECK-NEXT: [false, false, false, false, false, false]
// CHECK-NEXT: { day: "31.01.2025", amount: "1,50"}
// CHECK-NEXT: { Staff: "who", 2024: "where"}
// STDERR: warning[E407]: line 1, column 1: this line could be a title
pn is_refused(text) {
    let rows = parse(text, 'csv') ^ { ^ }
    return rows is error and contains(rows.message, "looks like a title")
}
pn main() {
    let titled = [
        "Statement, January\nday;amount\n31.01.2025;1,50\n28.02.2025;2,75",
        "Statement, January\nAccount 7\nwho\twhat\nAda\ttea",
        "Statement\nday;amount\n31.01.2025;1,50",
        "Statement, January\nwho,amount\nAda,1.50",
        "Staff, 2024\nwho,where\nAda,Lima",
        "Staff,north\n\nwho,age\nAda,36",
        "Staff, north, by name\nwho,where\nAda,Lima",
        "Person,,Pay\nwho,where,amount\nAda,Lima,1"
    ]
    print([for (text in titled) is_refused(text)], "\n")
    let plain = [
        "who,tags\nAda,a;b\nBob,c;d", "tags\na;b\nc;d", "who, age\nAda,36\nBob,41", "who,age,note\nAda,36\nBob,41",
        "what,weight\nunit,kg\ntea,2", "who, where\nAda,Lima\nBob,Oslo"
    ]
    print([for (text in plain) is_refused(text)], "\n")
    print(format(parse(titled[0], {type: 'csv', skip: 1})^[0], 'mark') ++ "\n")
    print(format(parse(titled[4], {type: 'csv', header: true})^[0], 'mark') ++ "\n")
}
