// RUN: lambdac run %s
// CHECK: { seen: "12", fresh: "x"}
pn main() {
    var page = {seen: ""}
    for i in 1 to 2 { page.seen = page.seen ++ i }
    page.fresh = page.fresh ++ "x"
    print(page)
}
