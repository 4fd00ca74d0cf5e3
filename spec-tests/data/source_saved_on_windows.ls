// The module has a byte-order mark, a `#!` line and CRLF, also inside a string.
// RUN: lambdac %s
// CHECK: true
import .saved.windows_module
lines == "a\nb"
