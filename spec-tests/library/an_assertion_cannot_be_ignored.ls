// S7.5.1: without its `^` a failed assertion would let the test pass.
// RUN: lambdac check %s
import std.testing

pn test_forgetful() {
    assert_eq(1, 2) //~ ERROR E228
    assert(true)^
}
