// S11.1.2: a string never matches a symbol pattern, and a named pattern serves both domains.
// RUN: lambdac %s
// CHECK: [true, false, false, true, false, false]
// CHECK-NEXT: [true, false, true, false, true]
type Word = \(a w*)
type Name = \symbol(Word)
type Hex = \("#" ("0" to "9" | "a" to "f")[3]);
["ab1" is Word, "1ab" is Word, 'ab' is Word, 'ab' is Name, "ab" is Name, 5 is Word];
["#0af" is Hex, "#0afa" is Hex, "a.c" is \("a.c"), "abc" is \("a.c"), "x" is \(!d)]
