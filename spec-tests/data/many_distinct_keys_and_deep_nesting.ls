// RUN: lambdac run %s
// CHECK: 1000 999
// CHECK-NEXT: 1 true
pn main() {
    let wide = parse("{" ++ join([for (i in 0 to 999) "\"k" ++ i ++ "\": " ++ i], ",") ++ "}", 'json')^
    print(len(wide), string(wide.k999) ++ "\n")
    let deep = parse(join(fill(20000, "["), "") ++ join(fill(20000, "]"), ""), 'json')^
    print(len(deep), format(deep, 'json') is error)
}
