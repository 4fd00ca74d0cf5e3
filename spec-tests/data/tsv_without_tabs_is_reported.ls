// RUN: lambdac run %s
// CHECK: 1
// STDERR: warning[E407]: line 1, column 1: this table is read as one column; pass {delimiter: ";"} to split it
pn main() {
    print(len(parse("who;where\nAda;Lima", 'tsv')^[0]))
}
