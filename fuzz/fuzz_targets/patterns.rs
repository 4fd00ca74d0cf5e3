//! Any string pattern compiles or is refused, and matching it never crashes.
//!
//! The first line of the input is the inside of `\(...)`, and the rest is the text to match.

#![no_main]

use lambdac_driver::{Interactive, Options};
use lambdac_syntax::{SyntaxKind, parse};

/// A pattern cannot call anything, so the input cannot make the script do more than match.
fn is_one_pattern(text: &str) -> bool {
    let file = parse(text);
    !file.has_errors()
        && file.syntax().descendants().any(|node| node.kind() == SyntaxKind::PatternIsland && node.text() == text)
}

libfuzzer_sys::fuzz_target!(|input: &str| {
    let (pattern, text) = input.split_once('\n').unwrap_or((input, ""));
    let pattern = format!("\\({pattern})");
    if !is_one_pattern(&pattern) {
        return;
    }
    let text: String = text.chars().map(|character| format!("\\u{{{:x}}}", u32::from(character))).collect();
    let script = format!(
        "type P = {pattern}\nlet text = \"{text}\"\n\
         let results = [text is P, find(text, P), split(text, P), replace(text, P, \"x\")]"
    );
    let _matched_or_was_refused = Interactive::new(Options::default()).evaluate(&script);
});
