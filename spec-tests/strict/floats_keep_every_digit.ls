// RUN: lambdac run --strict %s
// CHECK: 0.3333333333333333 0.3333333333333333
// CHECK-NEXT: ["a0.3333333333333333", "0.3333333333333333b", 'c0.3333333333333333', "0.33333333333333331"]
// CHECK-NEXT: ["true0.3333333333333333", "0.33333333333333330.3333333333333333", 0.3333333333333333, true]
// CHECK-NEXT: x=0.3333333333333333,0.6666666666666666
// CHECK-NEXT: 0.3333333333333333 0.3333333333333333 0.3333333333333333
// CHECK-NEXT: 0.3333333333333333 7
// CHECK-NEXT: 0.10000000149011612 200
fn joined(left, right) => left ++ right

pn main() {
    let third = 1 / 3
    print(third, string(third) ++ "\n")
    print(string(["a" ++ third, third ++ "b", joined('c', third), joined(third, 1)]) ++ "\n")
    print(string([joined(true, third), joined(third, third), joined(null, third), joined([1], third) is error]) ++ "\n")
    var report = {text: "x="}
    report.text = report.text ++ third ++ "," ++ 2 * third
    print(report.text ++ "\n")
    print(third.string(), (third |> string), error(third).message ++ "\n")
    let show = print
    show(third, "7\n")
    print(0.1f32, 200u8)
}
