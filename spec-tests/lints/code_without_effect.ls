// RUN: lambdac check --strict %s
pub let repeated = {a: 1, b: 2, a: 3} //~ WARNING E241 `a`
pub let attributes = <p id: 1, id: 2> //~ WARNING E241 `id`

pub pn unreachable(n) {
    if (n > 0) { return 1 } else { return 2 }
    print(n) //~ WARNING E223
}

pub pn discarded(items) {
    var n = 0
    sort(items) //~ WARNING E243 changes none of its arguments
    while (n < 3) { n == 1 } //~ WARNING E243 To assign
    unreachable(n) or null
    n
}
