//! The comments that allow a warning: `// lambdac: allow(E233)` for a line, and `// lambdac: allow-file(E233)`.

use lambdac_syntax::ast::AstNode;
use lambdac_syntax::{Code, Diagnostic, SyntaxKind, SyntaxToken, TextRange};
use rustc_hash::FxHashSet;

use crate::database::{Db, Module};
use crate::queries;

const MARKER: &str = "lambdac:";

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Allowances {
    in_file: FxHashSet<Code>,
    on_lines: FxHashSet<(u32, Code)>,
    /// For the comments that have the marker and cannot be read.
    pub(crate) mistakes: Vec<Diagnostic>,
}

#[salsa::tracked]
pub(crate) fn allowances(db: &dyn Db, module: Module) -> Allowances {
    let mut found = Allowances::default();
    if !module.text(db).contains(MARKER) {
        return found;
    }
    let tree = queries::parse(db, module).tree();
    let tokens = tree.syntax().descendants_with_tokens().filter_map(|element| element.into_token());
    // The codes of comments that have a line to themselves, until the next line with code.
    let mut waiting = Vec::new();
    let mut line_of_code = None;
    for token in tokens {
        let line = queries::lines(db, module).position(token.text_range().start()).0;
        if !token.kind().is_trivia() {
            found.on_lines.extend(waiting.drain(..).map(|code| (line, code)));
            line_of_code = Some(queries::lines(db, module).position(token.text_range().end()).0);
        }
        let Some(directive) = directive(&token) else { continue };
        match (codes_after("allow", directive), codes_after("allow-file", directive)) {
            (Some(codes), _) if line_of_code == Some(line) => {
                found.on_lines.extend(codes.into_iter().map(|code| (line, code)));
            }
            (Some(codes), _) => waiting.extend(codes),
            (_, Some(codes)) => found.in_file.extend(codes),
            (None, None) => found.mistakes.push(unreadable(token.text_range())),
        }
    }
    found
}

/// Whether a comment in `module` allows the diagnostic. None allows an error.
pub(crate) fn is_allowed(db: &dyn Db, module: Module, diagnostic: &Diagnostic) -> bool {
    let Allowances { in_file, on_lines, .. } = allowances(db, module);
    let line = || queries::lines(db, module).position(diagnostic.primary.range.start()).0;
    !diagnostic.is_error()
        && (in_file.contains(&diagnostic.code) || !on_lines.is_empty() && on_lines.contains(&(line(), diagnostic.code)))
}

fn directive(token: &SyntaxToken) -> Option<&str> {
    let comment = token.text().strip_prefix("//").filter(|_| token.kind() == SyntaxKind::LineComment)?;
    Some(comment.trim_start().strip_prefix(MARKER)?.trim_start())
}

/// Reads `verb(E1, E2)`, after which a reason may follow.
fn codes_after(verb: &str, directive: &str) -> Option<Vec<Code>> {
    let (list, _reason) = directive.strip_prefix(verb)?.strip_prefix('(')?.split_once(')')?;
    list.split(',').map(|code| code.trim().parse().ok()).collect()
}

fn unreadable(range: TextRange) -> Diagnostic {
    Diagnostic::warning(Code(200), "this comment allows nothing", range)
        .with_hint("Write `// lambdac: allow(E233)` or `// lambdac: allow-file(E233, E240)`.")
}
