// RUN: lambdac %s
// S4.1.4, S4.2.4, S11.4.5: a number passes a declared type only if it stays the same number.
fn opaque(value: any) any => value
fn as_int(value: int) => type(value)
fn as_byte(value: u8) => type(value)
fn as_single(value: f32) => type(value);
[as_int(opaque(3.0)), as_int(opaque(3n)), as_int(opaque(inf)), as_byte(opaque(255)), as_single(opaque(0.5))];
// CHECK: [int, int, int, u8, f32]
[as_int(opaque(3.5)), as_int(opaque(9007199254740992i64)), as_byte(opaque(256)), as_byte(opaque(nan)), as_single(opaque(0.1))]
// CHECK-NEXT: [error, error, error, error, error]
