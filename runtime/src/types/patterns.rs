//! String and symbol patterns (S11.1.2), as regular expressions, which match in linear time.
//!
//! Everything else reaches a pattern through [`Pattern`], so only a program that builds one links the engine.

use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;

use regex::{Regex, RegexBuilder};

use super::Type;
use crate::errors::wrong_argument;
use crate::process::fault::{self, check_stack};
use crate::value::codes;
use crate::{Item, builtins};

builtins! {
    /// `\(..)`, or with `is_for_symbols` `\symbol(..)`, from the text of a regular expression.
    op "type_pattern" = type_pattern(source, is_for_symbols) -> TYPE;
    /// The regular expression, as one group, of a type that a pattern names.
    op "pattern_source" = pattern_source(named) -> STRING | ERROR;
}

pub(crate) trait Pattern {
    fn source(&self) -> &str;

    fn is_for_symbols(&self) -> bool;

    fn matches_whole(&self, text: &str) -> bool;

    /// Visits the leftmost matches, which do not overlap.
    fn each_match(&self, text: &str, ignore_case: bool, visit: &mut dyn FnMut(Range<usize>));
}

/// Each form is compiled when it is first needed.
struct RegularPattern {
    is_for_symbols: bool,
    anywhere: Regex,
    whole: OnceCell<Regex>,
    anywhere_ignoring_case: OnceCell<Regex>,
}

/// The other forms of a pattern that compiled are only a little larger, so they have no limit of their own.
fn variant(source: &str, ignore_case: bool) -> Regex {
    let built =
        RegexBuilder::new(source).case_insensitive(ignore_case).size_limit(usize::MAX).nest_limit(u32::MAX).build();
    built.expect("the plain form of the pattern compiled")
}

impl Pattern for RegularPattern {
    fn source(&self) -> &str {
        self.anywhere.as_str()
    }

    fn is_for_symbols(&self) -> bool {
        self.is_for_symbols
    }

    fn matches_whole(&self, text: &str) -> bool {
        self.whole.get_or_init(|| variant(&format!(r"\A(?:{})\z", self.source()), false)).is_match(text)
    }

    fn each_match(&self, text: &str, ignore_case: bool, visit: &mut dyn FnMut(Range<usize>)) {
        let regex = match ignore_case {
            true => self.anywhere_ignoring_case.get_or_init(|| variant(self.source(), true)),
            false => &self.anywhere,
        };
        regex.find_iter(text).for_each(|found| visit(found.range()));
    }
}

/// A pattern that cannot be built is a fault, as any such type is.
fn type_pattern(source: &Item, is_for_symbols: &Item) -> Type {
    // A name in the pattern that is no pattern has turned the source into an error.
    let source = source.as_str().unwrap_or_else(|| fault::raise(source.clone()));
    let anywhere = Regex::new(source).unwrap_or_else(|error| {
        let reason =
            if matches!(error, regex::Error::CompiledTooBig(_)) { "it is too large".into() } else { error.to_string() };
        fault::raise(Item::error(codes::INVALID_PATTERN, format!("this pattern cannot be compiled: {reason}")))
    });
    let (whole, anywhere_ignoring_case) = Default::default();
    let is_for_symbols = is_for_symbols.is_truthy();
    Type::Pattern(Rc::new(RegularPattern { is_for_symbols, anywhere, whole, anywhere_ignoring_case }))
}

fn pattern_source(named: &Item) -> Result<String, Item> {
    let expected = "a name to stand for a pattern, strings or a range of characters";
    source_of(&Type::from_operand(named)).ok_or_else(|| wrong_argument(r"\(..)", expected, named))
}

fn source_of(named: &Type) -> Option<String> {
    check_stack();
    let inner = match &named.resolved() {
        Type::Pattern(pattern) => pattern.source().to_owned(),
        Type::Union(members) => members.iter().map(source_of).collect::<Option<Vec<_>>>()?.join("|"),
        Type::Literal(value) => match value.as_range().filter(|range| range.is_of_chars()) {
            Some(range) => format!(r"[\x{{{:x}}}-\x{{{:x}}}]", range.first(), range.last()),
            None => regex::escape(value.as_string()?),
        },
        _ => return None,
    };
    Some(format!("(?:{inner})"))
}
