// S16.6.5
// RUN: lambdac check %s
pn first(items) {
    if (len(items) == 0) return null //~ ERROR E100 `return` is a statement
    items[0]
}
