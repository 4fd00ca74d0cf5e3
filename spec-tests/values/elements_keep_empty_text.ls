// Empty text stays a child of an element, as in the JIT and against S2.2.3.
// RUN: lambdac %s
// CHECK: [false, 1, 1]
[<e ""> == <e>, len(<e "">), len(<e "a"; ""; "b">)]
