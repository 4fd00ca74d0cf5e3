//! Very large and very deep input.

use lambdac_syntax::{MAX_NESTING, MAX_TREE_DEPTH, parse};

fn error_titles(text: &str) -> Vec<String> {
    parse(text).diagnostics().iter().map(|error| error.title.clone()).collect()
}

/// These run on a test's small stack, so they also show that neither parsing nor dropping a chain recurses.
#[test]
fn long_chains_and_lists_parse() {
    for text in [
        format!("1{}", "+1".repeat(10_000)),
        format!("a{}", ".f()".repeat(5_000)),
        format!("{}0", "if (a) 1 else ".repeat(2_000)),
        format!("{}{{ 0 }}", "if a { 1 } else ".repeat(2_000)),
        format!("[{}0]", "1, ".repeat(100_000)),
    ] {
        assert_eq!(error_titles(&text), [""; 0]);
    }
}

#[test]
fn a_chain_past_the_limit_is_one_error() {
    assert_eq!(error_titles(&format!("1{}", "+1".repeat(3 * MAX_TREE_DEPTH))), ["this expression is too long"]);
}

#[test]
fn nesting_is_limited_in_every_rule() {
    let forms = [
        ("", "(", "1", ")"),
        ("", "{a: ", "1", "}"),
        ("", "<a ", "1", ">"),
        ("", "- ", "1", ""),
        ("", "if a { ", "1", "}"),
        ("", "while a { ", "1", "}"),
        ("", "fn f() { ", "1", "}"),
        ("", "(a) => ", "1", ""),
        ("type T = ", "[", "int", "]"),
        ("type T = ", "! ", "int", ""),
        ("type T = ", "fn (a) ", "int", ""),
        ("\\", "(", "d", ")"),
    ];
    let check = move || {
        for (prefix, open, core, close) in forms {
            let nested = |depth| format!("{prefix}{}{core}{}", open.repeat(depth), close.repeat(depth));
            assert_eq!(error_titles(&nested(MAX_NESTING - 1)), [""; 0], "{open}");
            assert_eq!(error_titles(&nested(10 * MAX_NESTING)), ["this is nested too deeply"], "{open}");
        }
    };
    std::thread::Builder::new().stack_size(32 << 20).spawn(check).unwrap().join().unwrap();
}
