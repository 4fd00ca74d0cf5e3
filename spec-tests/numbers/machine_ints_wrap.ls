// RUN: lambdac %s
// S4.1.5: sized integers wrap in two's complement.
[127i8 + 1i8, 0u8 - 1u8, 65535u16 * 65535u16];
// CHECK: [-128, 255, 1]
[9223372036854775807i64 + 1i64, 0u64 - 1u64]
// CHECK-NEXT: [-9223372036854775808, 18446744073709551615]
let minus_one = -1, large = 200;
[u8(minus_one), i8(large), u16(large / 60), i32(4294967295u32 * u32(large - 199)), u64(minus_one)]
// CHECK-NEXT: [255, -56, 3, -1, 18446744073709551615]
