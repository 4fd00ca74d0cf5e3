// What is known of an object's type and fields must follow each way of making and changing it.
// RUN: lambdac run --allow=E201,E233 %s
// CHECK: made: float null "plain" 7
// CHECK-NEXT: spread: null 2 "plain"
// CHECK-NEXT: rejected: type check at field `size` of `Disc` failed: expected float, got string "big"
// CHECK-NEXT: methods: [1, 12, 3, "none"]
// CHECK-NEXT: tests: ["figure", "disc", "figure", "other"]
// CHECK-NEXT: written: float "text" [9, 2] 0.5
// CHECK-NEXT: copies: 8 1 [2, 4] 2
// CHECK-NEXT: bound: 2 6
type Figure { size: float = 1, mark: any = "plain", fn area() => size, pn grow() { size = size * 2 } }
type Disc : Figure { turns: int = 7, fn area() => size * size * 3 }
type Ring : Figure { mark: string }
type Note { text: string }
fn same(value) => value
fn quoted(value) => format(value, 'json')
fn kind(value) => match value { case Disc: "disc" case Figure: "figure" default: "other" }
pn replace_with(var target, value) { target = value }

pn main() {
    print("made:", type((<Figure size: same(2)>).size), quoted((<Figure mark: null>).mark))
    print("", quoted((<Ring>).mark), (<Disc>).turns ++ "\n")
    let unmarked = <Disc *: {mark: null, size: 2}>
    print("spread:", quoted(unmarked.mark), (<Figure *: unmarked>).size, quoted((<Disc *: {size: 1}>).mark) ++ "\n")
    print("rejected:", (<Disc size: same("big")>).message ++ "\n")

    let all = [<Figure>, <Disc size: 2>, <Ring size: 3>, <Note text: "a">]
    print("methods:", [for (each in all) each.area() or "none"], "\n")
    print("tests:", [for (each in all) kind(each)], "\n")

    var figure = <Figure mark: 1>
    figure.size = same(3)
    figure[same('mark')] = "text"
    var listed = <Figure mark: [1, 2]>
    listed.mark[0] = 9
    var passed = <Figure mark: 1>
    replace_with(passed.mark, 0.5)
    print("written:", type(figure.size), quoted(figure.mark), listed.mark, passed.mark ++ "\n")

    var grown = [<Figure>, <Disc>]
    let before = grown[0]
    var sizes = []
    var fields = null
    for round in 1 to 3 {
        grown[0].grow()
        if (round == 1) { fields = {*: grown[0]} }
        if (round < 3) { push(sizes, grown[0].size) }
    }
    print("copies:", grown[0].size, before.size, sizes, fields.size ++ "\n")

    var small = <Figure size: 2>
    let area = small.area
    small.size = 6
    print("bound:", area(), small.area())
}
