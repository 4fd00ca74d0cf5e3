// S2.2.3: empty text is no child of an element.
// RUN: lambdac %s
// CHECK: [true, 0, 1]
[<e ""> == <e>, len(<e "">), len(<e "a"; ""; "b">)]
