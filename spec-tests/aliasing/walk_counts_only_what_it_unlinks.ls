// A loop's variable borrows each link, unless the loop may cut the way to it.
// RUN: lambdac run --aliasing %s
// CHECK: [5, "43210", 1]
// RUN: lambdac run --aliasing --emit=arc %s
// CHECK: ::length<
// CHECK-NOT: retain
// CHECK: return
pn length(list) {
    var count = 0
    var link = list.first
    while (link != null) { count = count + 1; link = link.next }
    count
}

pn dismantle(list) {
    var labels = ""
    var link = list.first
    while (link != null) {
        list.first.next = null
        list.first = {label: "over" ++ labels, next: null}
        labels = labels ++ link.label
        link = link.after
    }
    labels
}

pn main() {
    var list = {first: null}
    for i in 0 to 4 { list.first = {label: string(i), next: list.first, after: list.first} }
    print([length(list), dismantle(list), length(list)])
}
