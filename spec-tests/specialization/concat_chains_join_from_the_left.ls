// However many parts a chain has and whatever they are, it is joined one `++` at a time.
// RUN: lambdac run %s
// CHECK: ["a7b", "a-7b", "ainfb", "a1.5b", "atrueb", "ab", "akb", "aéb"]
// CHECK-NEXT: ["123", 'km1', "km1", 1, "1", null]
// CHECK-NEXT: ["1,2,3,4,5,6,1", "2,2,4,4,6,6,2"]
// CHECK-NEXT: [true, true]
// CHECK-NEXT: [6, "é", "ab1ab", "ab"]
// CHECK-NEXT: x0x-x0x1x0x-x0x-
fn between(middle) => "a" ++ middle ++ "b"
fn three(a, b, c) => a ++ b ++ c
fn numbered(a, b, n) => a ++ b ++ string(n)
fn long(n) => string(n) ++ "," ++ 2 ++ "," ++ string(n + 2) ++ "," ++ 4 ++ "," ++ (n + 4) ++ "," ++ 6 ++ "," ++ n
fn fails(n) => "a" ++ (if (n > 0) error("no") else n) ++ "b" ++ n
fn twice(text, n) => text ++ n ++ text

pn main() {
    let beyond = 9007199254740991 + len("a")
    print([between(7), between(-7), between(beyond), between(1.5), between(true), between(null), between('k'), between("é")])
    print("\n")
    print([three(1, 2, 3), three('k', 'm', 1), numbered('k', 'm', 1), three(null, 1, null), numbered(null, null, 1), three(null, null, null)])
    print("\n")
    print([long(1), long(2)])
    print("\n")
    print([fails(1) is error, fails(0) == "a0b0"])
    print("\n")
    let kept = "a" ++ chr(98)
    let accented = kept ++ 12 ++ "é" ++ "z"
    print([len(accented), accented[4], twice(kept, 1), kept])
    print("\n")
    var text = "x"
    for i in 0 to 1 { text = text ++ i ++ text ++ "-" ++ (if (i == 0) text ++ "0x" else "") }
    print(text)
}
