import std.testing, .shapes

pn test_scaling() {
    assert_eq(scale({width: 2, height: 3}, 2)^, {width: 4, height: 6})^
    assert_error(scale({width: 2, height: 3}, -1), "negative")^
}

pn test_with_a_parameter_is_a_helper(n) { assert(n > 0)^ }

pn test_halving() {
    print("not shown, since the test passes")
    assert_near(scale({width: 1, height: 1}, 0.1)^.width * 3, 0.3)^
}
