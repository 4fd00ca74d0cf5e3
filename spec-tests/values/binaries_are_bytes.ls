// A binary is indexed, sliced, joined and walked by the byte.
// RUN: lambdac %s
// CHECK: [3, 173, true, null, b'\xADFF']
// CHECK-NEXT: [true, false, 2, [0, 173, 255]]
// CHECK-NEXT: [b'\xDEADBEEF', b'\x68C3A9', b'\x3132', true]
let bytes = b'\x00ADFF';
[len(bytes), bytes[1], bytes[1] is u8, bytes[3], bytes[1 to 2]];
[173 in bytes, 1 in bytes, index_of(bytes, 255), [for (byte in bytes) byte]];
[b'\xDEAD' ++ b'\xBEEF', binary("hé"), binary(12), binary(true) is error]
