// RUN: lambdac run %s
// CHECK: 409 saved/windows1251.csv:2:1: the text is neither UTF-8 nor plainly Windows-1252{{.*}}
// CHECK-NEXT: Наталья Łódź
pn main() {
    input("saved/windows1251.csv") ^ { print(^.code, ^.message ++ "\n") }
    print(input("saved/windows1251.csv", {encoding: "windows-1251"})^[0].name, input("saved/declared.xml")^[1][0])
}
