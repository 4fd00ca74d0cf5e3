// RUN: lambdac run %s
// CHECK: csv [{ name: "Zoë", note: "5 €\nnet"}]
// CHECK-NEXT: html <'#document' <html <head>; <body <p title: "Zoë"; "5 €\nnet">; "\n">>>
// CHECK-NEXT: ini { person: { name: "Zoë", note: "5 €"}}
// CHECK-NEXT: json { name: "Zoë", note: "5 €"}
// CHECK-NEXT: mark <person name: "Zoë"; "5 €\nnet">
// CHECK-NEXT: md <doc version: "1.0"; <body <h1 level: "1"; "Zoë">; <p <span "5 €\nnet">>>>
// CHECK-NEXT: properties { name: "Zoë", note: "5 € net"}
// CHECK-NEXT: toml { name: "Zoë", note: "5 €\nnet"}
// CHECK-NEXT: tsv [{ name: "Zoë", note: "5 €\nnet"}]
// CHECK-NEXT: txt "Zoë\n5 €\n"
// CHECK-NEXT: xml <document <person name: "Zoë"; "5 €\n  net">>
// CHECK-NEXT: yaml { name: "Zoë", note: "5 €\nnet\n"}
pn main() {
    for f in \.saved.clean {
        print(f.extension, format(input(f)^, 'mark') ++ "\n")
    }
}
