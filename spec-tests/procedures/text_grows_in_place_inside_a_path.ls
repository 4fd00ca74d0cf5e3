// The old value is moved out, so the loop is linear.
// RUN: lambdac --emit=lir run %s
// CHECK: take
// CHECK: concat
pn main() {
    var page = {text: ""}
    for i in 1 to 3 { page.text = page.text ++ i }
    print(page.text)
}
