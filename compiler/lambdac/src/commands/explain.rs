//! `lambdac explain`: one section of the manual's page of error codes.

use lambdac_syntax::Code;

use super::{Outcome, finish_with};
use crate::arguments::reject;

const PAGE: &str = include_str!("../../../../docs/errors.md");

/// Without a code, lists them all.
pub fn explain(code: Option<Code>) -> Outcome {
    let mut sections = PAGE.split("\n## ").skip(1);
    let text: String = match code {
        None => sections.flat_map(|section| section.split_inclusive('\n').next()).collect(),
        Some(code) => match sections.find(|section| section.starts_with(&format!("{code}:"))) {
            Some(section) => plain_text(section),
            None => reject(&format!("there is no code {code}; `lambdac explain` lists them")),
        },
    };
    finish_with(text.as_bytes())
}

/// Markdown as it reads best on a terminal: code is indented instead of fenced.
fn plain_text(section: &str) -> String {
    let mut text = String::new();
    let mut is_code = false;
    for line in section.split_inclusive('\n') {
        if line.starts_with("```") {
            is_code = !is_code;
            text += if line.trim_end() == "```output" { "gives\n\n" } else { "" };
        } else if is_code {
            text.extend([if line == "\n" { "" } else { "    " }, line]);
        } else {
            text += line;
        }
    }
    text
}
