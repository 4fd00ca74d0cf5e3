// S9.2.1: `int[]` passes for `any[]` by value, but not as a `var`.
// RUN: lambdac check %s
pn count(items: any[]) { return len(items) }
pn store(var items: any[]) { items[0] = "text" }
pn main() {
    var numbers: int[] = [1]
    var anything: any[] = [1]
    count(numbers)
    store(anything)
    store(numbers) //~ ERROR E207 needs a variable declared `any[]`
}
