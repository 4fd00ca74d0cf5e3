// Tests on the ends of text, trimming, and case by Unicode's rules.
// RUN: lambdac %s
// CHECK: [true, true, true, false, true]
// CHECK-NEXT: ["a b", "a ", "  a", null]
// CHECK-NEXT: ["CAFÉ", "école", "STRASSE", 'TAG']
[starts_with("hello", "he"), starts_with("hello", ""), ends_with('name', "me"), ends_with(null, "a"), contains("hello", "ell")];
[trim(" \t a b \n"), trim_start("  a "), trim_end("  a "), trim(null)];
[upper("café"), lower("ÉCOLE"), upper("straße"), upper('tag')]
