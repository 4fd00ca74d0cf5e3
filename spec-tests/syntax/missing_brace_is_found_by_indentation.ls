// RUN: lambdac check %s
pn main() {
    if true { //~ ERROR E100 this `{` is never closed
        print(1)
    print(2)
}
