// Draws plots whose settings and rows vary in shape, and sums up their markup.
import .markup

let regions = ["north", "south", "east", "west", "R&D"]
let theme_names = ["light", "dark", null]

fn noise(seed, i) => (seed * 7919 + i) * 48271 % 2147483647 % 997

fn row(seed, i) {
    let known = {region: regions[noise(seed, i) % 5], week: i, units: noise(seed + 1, i), price: noise(seed + 2, i) / 8}
    if (i % 7 == 3) {*: known, note: "week " ++ i} else known
}

fn plot(seed) {
    let rows = [for (i in 1 to 8 + seed % 11) row(seed, i)]
    let basic = {rows: rows, x: if (seed % 2 == 0) "region" else "week", y: "units", theme: theme_names[seed % 3]}
    match seed % 5 {
        case 0: basic
        case 1: {*: basic, title: "Plot " ++ seed, y: "price"}
        case 2: {*: basic, options: {width: 300 + seed % 200, font: {size: 9}}}
        case 3: {*: basic, colour: "region", options: {gap: 3, legend: {columns: 2}}}
        default: {*: basic, options: parse("{\"height\": 240, \"opacity\": 0.5}", 'json') or null}
    }
}

pub pn draw_all(kinds, count) {
    var characters = 0
    var checksum = 0
    for seed in 1 to count {
        let draw = kinds[seed % len(kinds)]
        let text = markup(draw(plot(seed div len(kinds))))
        characters = characters + len(text)
        for i in 0 to (len(text) - 1) div 50 { checksum = (checksum * 31 + ord(text[i * 50])) % 1000000007 }
    }
    print(characters, checksum)
}
