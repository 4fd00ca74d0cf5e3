// Scans a string by index and cuts it into token records.
// SIZE: 500
// RUN: lambdac run %s -- 1
// CHECK: 50173380
import .random

fn is_digit(c) => c >= "0" and c <= "9"
fn is_letter(c) => (c >= "a" and c <= "z") or c == "_"
fn statement(i) => "let item_" ++ i ++ " = (count + " ++ scramble(i, 100000) ++ ") * rate_of_change;\n"

pn tokenize(source) {
    var tokens = []
    var i = 0
    while (i < len(source)) {
        let c = source[i]
        let first = i
        i = i + 1
        if (is_digit(c)) {
            while (i < len(source) and is_digit(source[i])) { i = i + 1 }
            push(tokens, {kind: 'number', text: slice(source, first, i)})
        } else if (is_letter(c)) {
            while (i < len(source) and (is_letter(source[i]) or is_digit(source[i]))) { i = i + 1 }
            let text = slice(source, first, i)
            push(tokens, {kind: if (text == "let") 'keyword' else 'name', text: text})
        } else if (c != " " and c != "\n") {
            push(tokens, {kind: 'mark', text: c})
        }
    }
    tokens
}

fn weight(token) => match token.kind {
    case 'number': int(token.text)
    case 'name': len(token.text)
    default: 1
}

pn main() {
    let files = int(sys.proc.self.argv[1])
    var total = 0
    for file_number in 1 to files {
        let tokens = tokenize(join([for (i in 1 to 1000) statement(file_number + i)], ""))
        total = total + sum(tokens |> weight(~))
    }
    print(total)
}
