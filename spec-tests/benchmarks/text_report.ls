// Builds a long string by appending, then takes it apart again with `split`.
// SIZE: 600
// RUN: lambdac run %s -- 1
// CHECK: 97800 41541447
import .random

let cities = ["Oslo", "Lima", "Pune", "Nairobi", "Kyoto", "Montevideo"]

fn pad(text, width) => if (len(text) >= width) text else pad(" " ++ text, width)

pn report(page) {
    var text = ""
    for i in 1 to 5000 {
        text = text ++ pad(string(i), 6) ++ "|" ++ cities[scramble(page + i, 6)] ++ "|" ++ scramble(page * i, 100000) ++ "\n"
    }
    text
}

pn main() {
    let pages = int(sys.proc.self.argv[1])
    var size = 0
    var amount = 0
    for page in 1 to pages {
        let text = report(page)
        size = size + len(text)
        for line in split(text, "\n") {
            if (contains(line, "Kyoto")) { amount = amount + int(split(line, "|")[2]) }
        }
    }
    print(size, amount)
}
