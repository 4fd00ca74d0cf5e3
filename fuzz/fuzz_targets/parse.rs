//! Any text parses into a tree that reproduces it, and formatting valid text reaches a fixed point.

#![no_main]

use lambdac_fmt::format;
use lambdac_syntax::parse;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let file = parse(text);
    assert_eq!(file.syntax().to_string(), text);
    for diagnostic in file.diagnostics() {
        assert!(text.get(std::ops::Range::<usize>::from(diagnostic.primary.range)).is_some());
    }
    if let Ok(formatted) = format(&file) {
        assert_eq!(format(&parse(&formatted)).as_ref(), Ok(&formatted));
    }
});
