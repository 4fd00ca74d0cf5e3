// S11.1.3: a range type holds whole numbers or single characters, and its bounds must agree.
// RUN: lambdac %s
// CHECK: [true, false, false, true, false]
// CHECK-NEXT: [["α", "β", "γ"], true, true]
type Byte = 0 to 255;
[255 is Byte, 256 is Byte, 1.5 is Byte, "m" is ("a" to "z"), "mm" is ("a" to "z")]
fn span(first, final) any => first to final;
[span("α", "γ"), span(1, "z") is error, span("ab", "z") is error]
