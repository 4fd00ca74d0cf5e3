// A pattern past the size limit stops the program, and does not turn into a type that matches nothing.
// RUN: lambdac %s
// STDERR: error[E315]: this pattern cannot be compiled: it is too large
// EXIT: 1
type Huge = \(((d[1000])[1000])[1000])
"1" is Huge
