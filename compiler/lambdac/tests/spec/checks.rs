//! Matches `CHECK` and `STDERR` directives against a stream, in the manner of LLVM's FileCheck.

use regex_lite::Regex;

use crate::directives::Stream;

pub struct Check {
    pub stream: Stream,
    pub position: Position,
    pub extent: Extent,
    pub pattern: String,
    /// Where the directive is in the test.
    pub line: usize,
}

/// Where the match must be, relative to the previous one.
#[derive(PartialEq)]
pub enum Position {
    Later,
    Next,
    Absent,
}

/// How much of a line the pattern must cover.
#[derive(PartialEq)]
pub enum Extent {
    Line,
    Part,
}

pub fn verify<'a>(checks: impl Iterator<Item = &'a Check>, text: &str) -> Result<(), String> {
    let lines: Vec<&str> = text.lines().map(str::trim).collect();
    let mut rest = lines.as_slice();
    let mut forbidden = Vec::new();
    for check in checks {
        let candidates = match check.position {
            Position::Later => rest,
            Position::Next => rest.get(..1).unwrap_or_default(),
            Position::Absent => {
                forbidden.push(check);
                continue;
            }
        };
        let regex = check.regex()?;
        let Some(found) = candidates.iter().position(|line| regex.is_match(line)) else {
            let next = rest.first().map_or("the end".to_owned(), |line| format!("`{line}`"));
            return Err(format!("line {}: expected `{}`, and next comes {next}", check.line, check.pattern));
        };
        verify_absent(&std::mem::take(&mut forbidden), &rest[..found])?;
        rest = &rest[found + 1..];
    }
    verify_absent(&forbidden, rest)
}

fn verify_absent(checks: &[&Check], lines: &[&str]) -> Result<(), String> {
    for check in checks {
        let regex = check.regex()?;
        if let Some(line) = lines.iter().find(|line| regex.is_match(line)) {
            return Err(format!("line {}: `{}` must not occur, but does in `{line}`", check.line, check.pattern));
        }
    }
    Ok(())
}

impl Check {
    /// The pattern is literal text, but for regular expressions between `{{` and `}}`.
    fn regex(&self) -> Result<Regex, String> {
        let mut source = String::new();
        let mut rest = self.pattern.as_str();
        while let Some((literal, (expression, after))) =
            rest.split_once("{{").and_then(|(literal, opened)| Some((literal, opened.split_once("}}")?)))
        {
            source += &format!("{}(?:{expression})", regex_lite::escape(literal));
            rest = after;
        }
        source += &regex_lite::escape(rest);
        if self.extent == Extent::Line && self.position != Position::Absent {
            source = format!("^{source}$");
        }
        Regex::new(&source).map_err(|error| format!("line {}: {error}", self.line))
    }
}
