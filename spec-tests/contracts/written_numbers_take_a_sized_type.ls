// A float or arithmetic that is written for an `f32` is rounded, and arithmetic that is assigned to a sized variable
// wraps (S4.1.5). Any other value must fit exactly (S11.4.5).
// RUN: lambdac run %s
// CHECK: 4 u8 -128 i8
// CHECK-NEXT: true f32 true true true
// CHECK-NEXT: true true
fn tenth(x: f32) f32 => x * 0.1
fn same(x: f32) => x
pn assigned(value) u8^ {
    var byte: u8 = 0
    byte = value
    byte
}
pn main() {
    var byte: u8 = 250
    byte = byte + 10
    var small: i8 = 127
    small = small + 1u8
    print(byte, type(byte), small, type(small))
    print("\n")

    var third: f32 = 1.0
    third = third / 3
    let weights: f32[] = [0.1, 0.2]
    print(third == f32(1 / 3), type(third), weights == [0.1f32, 0.2f32], tenth(1) == 0.1f32, same(0.1) == 0.1f32)
    print("\n")

    let inexact = [0.1, "text"][0]
    print(assigned(300) is error, same(inexact) is error)
}
