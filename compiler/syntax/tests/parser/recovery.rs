//! Broken input: one mistake gives one diagnostic, and no input is lost or panics.

use lambdac_syntax::{SyntaxKind, parse};
use proptest::prelude::*;

fn lines_with_errors(text: &str) -> Vec<usize> {
    let line = |offset: usize| text[..offset].matches('\n').count() + 1;
    parse(text).diagnostics().iter().map(|error| line(error.primary.range.start().into())).collect()
}

const MISTAKES: &[&str] = &[
    "let a = ",
    "let a = (1 + 2",
    "let a = [1, 2))]",
    "let a = [1 2, 3 4]",
    "let a = f(1, , 2)",
    "let a = {b: 1 c: 2}",
    "let a = \"open",
    "let a = f(\"open, 1)",
    "let a = 'open",
    "let a = 1 @ 2",
    "let a = b && c",
    "let a = b ? 1 : 2",
    "let a = <p id: 1 \"x\">",
    "let a = <p \"x\", \"y\">",
    "let a: [int = 1",
    "let = 1",
    "let a = 1)",
    "a += 1",
    "fn (x) { x }",
    "fn g(x y) { x }",
    "fn g(x): int { x }",
    "if (a = 1) { 1 } else { 2 }",
    "if (a) return 1",
    "for (var i = 0; i < 3; i = i + 1) { i }",
    "match a { case 1 => 2 }",
    "type T { a: int; b: int }",
];

#[test]
fn one_mistake_gives_one_diagnostic() {
    for mistake in MISTAKES {
        let text = format!("pn main() {{\n    {mistake}\n    var next = \"text\"\n}}\nfn other() => \"more\"\n");
        assert_eq!(lines_with_errors(&text).len(), 1, "{mistake}: {:#?}", parse(&text).diagnostics());
    }
}

#[test]
fn each_mistake_is_reported() {
    let text = "let a = [1,]\nlet b = * \npn f() {\n    var = 2\n    g(!b)\n}\nlet c = (1\nlet d = 1N\n";
    assert_eq!(lines_with_errors(text), [1, 3, 4, 5, 7, 8]);
}

#[test]
fn declarations_after_a_mistake_stay_in_the_tree() {
    let file = parse("fn a( => 1\nfn b() { 1 + }\nfn c() => 3\n");
    assert_eq!(file.syntax().children().filter(|node| node.kind() == SyntaxKind::FunctionDecl).count(), 3);
}

#[test]
fn a_text_ends_too_early_only_if_more_lines_could_mend_it() {
    for text in ["fn f(x) {", "[1,\n2", "1 +", "let a =", "f(\"text", "<p a: 1", "/* note", "fn f() { if (a) {\n"] {
        assert!(parse(text).ends_too_early(), "{text}");
    }
    for text in ["", "1 + 2", "let a = ]", "fn f() { 1 + )", "\"{\" // (", "'symbol", "[(1]", "[[1,], 2"] {
        assert!(!parse(text).ends_too_early(), "{text}");
    }
}

fn token_soup() -> impl Strategy<Value = String> {
    let punctuation =
        r#"( ) [ ] { } < > >= , : ; . ... ? ^ ~ \ + - * ** / | & ! = => " ' /* // a d 1 .5 1x "s" 'y' b'0' é"#;
    let words = punctuation.split(' ').chain(["\n", "\r\n"]).chain(SyntaxKind::KEYWORDS.iter().copied());
    let token = (prop::sample::select(words.collect::<Vec<_>>()), prop::sample::select(vec!["", " "]));
    prop::collection::vec(token, 0..40).prop_map(|tokens| tokens.into_iter().flat_map(<[_; 2]>::from).collect())
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(3000))]

    #[test]
    fn any_input_is_reproduced(text in prop_oneof![4 => token_soup(), 1 => any::<String>()]) {
        let file = parse(&text);
        prop_assert_eq!(file.syntax().to_string(), text.as_str());
        for diagnostic in file.diagnostics() {
            prop_assert!(text.get(std::ops::Range::<usize>::from(diagnostic.primary.range)).is_some());
        }
        let is_broken = |kind| matches!(kind, SyntaxKind::Error | SyntaxKind::Unknown);
        prop_assert!(file.has_errors() || !file.syntax().descendants_with_tokens().any(|part| is_broken(part.kind())));
    }
}
