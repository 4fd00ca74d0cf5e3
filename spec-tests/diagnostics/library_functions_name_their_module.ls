// RUN: lambdac check %s
pn main() {
    assert_eq(1, 1) //~ WARNING E203 `import std.testing` provides it
    print(pad_start("a", 3)) //~ WARNING E203 `import std.strings` provides it
}
