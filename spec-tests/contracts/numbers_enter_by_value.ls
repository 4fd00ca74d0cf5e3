// S11.4.5: a value of unknown type enters if it converts exactly, at any depth.
// RUN: lambdac %s
// CHECK: [int, u8, int, float, "open"]
fn dynamic(value) any => value
type Sample = {count: int, readings: float[]}
let whole: int = dynamic(3.0)
let byte: u8 = dynamic(255)
let sample: Sample = dynamic({count: 2.0, readings: [1, 2], note: "open"});
[type(whole), type(byte), type(sample.count), type(sample.readings[0]), sample.note]
