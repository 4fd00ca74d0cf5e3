// RUN: lambdac run --deny-warnings %s
import std.testing

pn say(outcome: null | error) { print(if (outcome is error) outcome.message else "passed"); print("\n") }
fn fail() int^ => raise error({code: 304, message: "no divisor"})

pn main() {
    // CHECK: passed
    say(assert(0))
    // CHECK-NEXT: sorted: assertion failed: the condition is false
    say(assert(1 > 2, "sorted"))
    // CHECK-NEXT: passed
    say(assert_eq([1, {a: "x"}], [1.0, {a: "x"}]))
    // CHECK-NEXT: the values differ
    // CHECK-NEXT: actual: "1"
    // CHECK-NEXT: expected: 1
    say(assert_eq("1", 1))
    // CHECK: first at [2]: null instead of 3
    say(assert_eq([1, 2], [1, 2, 3]))
    // CHECK: actual: error E318 (made)
    say(assert_eq(error("made"), 1))
    // CHECK: passed
    say(assert_near(0.1 + 0.2, 0.3))
    // CHECK-NEXT: the values are more than 0.01 apart
    say(assert_near(1, 1.5, 0.01))
    // CHECK: passed
    // CHECK-NEXT: passed
    // CHECK-NEXT: passed
    say(assert_error(fail()))
    say(assert_error(fail(), 304))
    say(assert_error(fail(), "divisor"))
    // CHECK-NEXT: expected an error with 318, but got error E304 (no divisor)
    say(assert_error(fail(), 318))
    // CHECK-NEXT: expected an error, but got [1]
    say(assert_error([1]))
}
