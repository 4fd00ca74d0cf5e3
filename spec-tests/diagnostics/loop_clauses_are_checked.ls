// S14.1.2, S14.1.3
// RUN: lambdac check %s
let rows = [{id: 1}]
let a = for (x in rows, y in rows on x.id < y.id) x //~ ERROR E312 must be an equality
let b = for (x in rows, y? in rows) x //~ ERROR E312 needs `on`
let c = for (x in rows group by len(x) into g) g //~ ERROR E200 needs a name
let d = for (x in rows group by x.id into g) x //~ WARNING E202 unknown name `x`
let e = for (k: string, v in rows) k //~ ERROR E312
