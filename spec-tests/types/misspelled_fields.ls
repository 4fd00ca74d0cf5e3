// S7.1.1: a missing field is null, so only a name that is one slip from a known field is reported.
// RUN: lambdac check %s
type Box = {width: int, height: int}
fn area(box: Box) => box.widht * box.height //~ WARNING E205 there is no field `widht`
fn tall(box) => box.heigt > 10
let box = {width: 1, height: 2, item: 0, point1: 0}
let through_call = tall(box) //~ WARNING E205
let optional = [box.depth, box.items, box.point2]
// STDERR: Did you mean `width`?
// STDERR: Did you mean `height`?
