// S11.2.1
// RUN: lambdac %s
// CHECK: ["zero", "small", "negative", "int", "text a", "other"]
fn kind(x) => match x {
    case 0: "zero"
    case 1 to 9: "small"
    case int that (~ < 0): "negative"
    case int: "int"
    case string: "text " ++ ~
    default: "other"
};
[for (x in [0, 9, -1, 10, "a", 2.5]) kind(x)]
