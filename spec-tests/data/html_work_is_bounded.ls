// RUN: lambdac run %s
// CHECK: too many tags such as <b> or <font> are left open, and each paragraph reopens them all
// CHECK-NEXT: a tag has more than 4096 attributes
// CHECK-NEXT: read
// CHECK-NEXT: read
fn attributes(count) => join([for (i in 1 to count) " a" ++ i ++ "='>'"], "")
pn show(text) {
    let page = parse(text, 'html') ^ { ^ }
    print((if (page is error) split(page.message, ": ")[1] else "read") ++ "\n")
}
pn main() {
    show(join(["<p>", *[for (i in 1 to 900) "<b id=" ++ i ++ ">"], *fill(10000, "</p><p>x")], ""))
    show("<p" ++ attributes(100000))
    show("<p" ++ attributes(1000) ++ ">")
    let words = join(fill(5000, "x"), " ")
    show("<path d='" ++ words ++ "'><!-- " ++ words ++ " --><script>a<b " ++ words ++ "</script>")
}
