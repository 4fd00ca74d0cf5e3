// RUN: lambdac check %s
pn main() {
    let rest = {header: true}
    parse("a:b", {type: 'csv', delimeter: ":"})^ //~ WARNING E205 did you mean `delimiter`?
    input("a.json", {*: rest, colour: true})^ //~ WARNING E205 `input` has no option `colour`
    print(1 |> format({type: 'json', schema: int})) //~ WARNING E205 `format` has no option `schema`
    output(1, "a.json", {append: true})^ //~ WARNING E205 `output` has no option `append`
    io.fetch("http://", {header: {}})^ //~ WARNING E205 did you mean `headers`?
    output(1, "a.json", {mode: "append", indent: 0})^
}
