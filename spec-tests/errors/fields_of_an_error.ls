// S7.4.4: each error has its own code, message and source.
// RUN: lambdac %s
// CHECK: [318, "inner", null, "outer", "inner"]
// CHECK-NEXT: [304, "no divisor", 7]
// CHECK-NEXT: [1, 13, true]
let inner = error("inner")
let outer = error("outer", inner)
let custom = error({code: 304, message: "no divisor", operand: 7});
[inner.code, inner.message, inner.source, outer.message, outer.source.message];
[custom.code, custom.message, custom.operand];
[outer.line - inner.line, outer.column, ends_with(outer.file, ".ls")]
