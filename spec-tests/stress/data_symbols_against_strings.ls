// A symbol never equals the string with the same text, and computed symbols equal their literals at any length.
// RUN: lambdac %s
fn same(a, b) => a == b
fn describe(v) => match v {
    case 'go': "the symbol go"
    case "go": "the string go"
    case symbol: "a symbol"
    case string: "a string"
    default: "neither"
}
fn spell(a, b) => a ++ b

let made = symbol(spell("g", "o"))
let long = symbol(spell("a_symbol_that_is_much_longer_than_", "thirty_two_bytes_of_text"))
let record = {go: 1};

[same('go', "go"), same('go', made), same(string(made), "go"), same(spell("g", "o"), "go"), same(made, 'gone')];
[same(long, 'a_symbol_that_is_much_longer_than_thirty_two_bytes_of_text'), same(long, string(long)), len(long)];
[for (v in ['go', "go", made, spell("g", "o"), 'stop', "stop", 0]) describe(v)];
[type(made), type(string(made)), made, string(made), 'hello'[1 to 3]];
[made in ["go", "stop"], made in ['stop', 'go'], same(['go'], ["go"]), same({k: 'go'}, {k: made})];
[record[made], record[spell("g", "o")], [for (k, v in record) same(k, 'go')]]
unique(['go', "go", made, spell("g", "o")])

// CHECK: [false, true, true, true, false]
// CHECK-NEXT: [true, false, 58]
// CHECK-NEXT: ["the symbol go", "the string go", "the symbol go", "the string go", "a symbol", "a string", "neither"]
// CHECK-NEXT: [symbol, string, 'go', "go", 'ell']
// CHECK-NEXT: [false, true, false, true]
// CHECK-NEXT: [1, 1, [true]]
// CHECK-NEXT: ['go', "go"]
