// Generic functions and lambdas from another module work at types that only the importer knows.
// RUN: lambdac %s
import .lib_generic

fn fold_from(x) => "local " ++ x

let folds = [fold([1, 2, 3], 0, (a, x) => a + x), fold([1, 2, 3], 0.5, (a, x) => a * x + 0.25)]
let changing = [fold([1, 2, 3], "", (a, x) => a ++ x), fold(["a", "bc"], 0, (a, x) => a + len(x))]
let mapped = [each([1, 2], (x) => x / 4), each(["a", "b"], (x) => x ++ x), each([], (x) => x)]
let people = [{who: "Ida", age: 31}, {who: "Bartholomew", age: 8}]
let winners = [best([3, 9, 4], (x) => x), best([0.5, -2.5], (x) => x * x), best(people, (p) => len(p.who)).age]
let checks = [expect(1, 1), expect("a", "b"), expect([1, [2]], [1, [2]]), expect({k: 0.5}, {k: 0.25})]
let pairs = [pairing(1)("r"), pairing("l")(0.5)]
let repeated = [twice((x) => x * 3, 2), twice((s) => s ++ "!", "hi"), twice((x) => x / 2, 5)]

folds
changing
mapped
winners
checks
pairs
repeated;
[fold_from("name")]

// CHECK: [6, 5.5]
// CHECK-NEXT: ["123", 3]
// CHECK-NEXT: [[0.25, 0.5], ["aa", "bb"], []]
// CHECK-NEXT: [9, -2.5, 8]
// CHECK-NEXT: ["ok", "differs", "ok", "differs"]
// CHECK-NEXT: [[1, "r"], ["l", 0.5]]
// CHECK-NEXT: [18, "hi!!", 1.25]
// CHECK-NEXT: ["local name"]
