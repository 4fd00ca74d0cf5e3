// RUN: lambdac run %s
// CHECK: ["\"Unfinished", "Vinyl 12\""]
pn main() {
    print(format(parse("a\tb\n\"Unfinished\t1\nVinyl 12\"\t2\n", {type: 'tsv', quoted: false})^ |> ~.a, 'mark'))
}
