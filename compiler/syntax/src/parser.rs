//! The cursor that the grammar rules share, and error recovery.
//!
//! A rule that cannot go on *derails* the parser. From then on every rule sees the end of the file and returns
//! without a word, until the nearest closing bracket or the next statement puts the parser back on track. So one
//! mistake gives one diagnostic, and no rule needs recovery code of its own.

use crate::SyntaxKind::{self, *};
use crate::ast::literals::{self, Malformed};
use crate::builder::{Builder, Mark};
use crate::tokens::{Token, significant_tokens};
use crate::{Code, Diagnostic, MAX_TREE_DEPTH, Parse, TextRange, TextSize, lexer, mistakes};

/// How deep expressions, blocks, types and patterns may nest. It bounds the parser's own recursion.
pub const MAX_NESTING: usize = 1000;

pub(crate) const SYNTAX_ERROR: Code = Code(100);

/// What the text around a rule changes about it.
#[derive(Clone, Copy)]
pub(crate) struct Context {
    /// In a `pn`, `{}` as the body of `if` or `for` is a block and not a map (S16.4.2).
    pub in_procedure: bool,
    /// Directly in an element, `<` and `>` are not operators (S16.5.1).
    pub in_element: bool,
    /// Whether any expression encloses this point.
    pub in_expression: bool,
    /// The code for a token that does not fit.
    pub error_code: Code,
}

pub(crate) struct Parser<'text> {
    text: &'text str,
    tokens: Vec<Token>,
    position: usize,
    builder: Builder<'text>,
    diagnostics: Vec<Diagnostic>,
    is_derailed: bool,
    /// The position of the latest derailment. A second complaint about one token is an echo.
    derailed_at: Option<usize>,
    has_seen_unknown_token: bool,
    /// How many of the errors are about the end of the text.
    errors_at_end: usize,
    nesting: usize,
    pub context: Context,
}

/// Looking at tokens.
impl<'text> Parser<'text> {
    pub fn new(text: &'text str) -> Self {
        let lexemes = lexer::lex(text);
        Self {
            text,
            tokens: significant_tokens(text, &lexemes),
            position: 0,
            builder: Builder::new(text, lexemes),
            diagnostics: Vec::new(),
            is_derailed: false,
            derailed_at: None,
            has_seen_unknown_token: false,
            errors_at_end: 0,
            nesting: 0,
            context: Context { in_procedure: false, in_element: false, in_expression: false, error_code: SYNTAX_ERROR },
        }
    }

    pub fn into_parse(mut self) -> Parse {
        self.diagnostics.sort_by_key(|diagnostic| diagnostic.primary.range.start());
        let errors = self.diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).count();
        let ends_too_early = errors > 0 && errors == self.errors_at_end;
        Parse::new(self.text, self.builder.into_root(), self.diagnostics, ends_too_early)
    }

    pub fn current(&self) -> SyntaxKind {
        self.nth(0)
    }

    pub fn at(&self, kind: SyntaxKind) -> bool {
        self.current() == kind
    }

    pub fn nth(&self, ahead: usize) -> SyntaxKind {
        if self.is_derailed { EndOfFile } else { self.token(ahead).kind }
    }

    pub fn token(&self, ahead: usize) -> &Token {
        &self.tokens[(self.position + ahead).min(self.tokens.len() - 1)]
    }

    pub fn nth_text(&self, ahead: usize) -> &'text str {
        &self.text[self.token(ahead).range]
    }

    pub fn range(&self) -> TextRange {
        self.token(0).range
    }

    pub fn starts_line(&self) -> bool {
        self.token(0).starts_line
    }

    /// The token before the current one; at the start of the file, the `EndOfFile` token.
    pub fn previous(&self) -> &Token {
        &self.tokens[self.position.checked_sub(1).unwrap_or(self.tokens.len() - 1)]
    }

    pub fn previous_text(&self) -> &'text str {
        &self.text[self.previous().range]
    }

    /// The `//` comment between the previous token and the end of its line.
    pub fn comment_after_previous(&self) -> Option<&'text str> {
        self.text[self.previous().range.end().into()..].trim_start_matches(' ').strip_prefix("//")?.lines().next()
    }

    /// The `^` of the handler that the previous token closes.
    pub fn caret_of_previous_handler(&self) -> Option<&Token> {
        let opener = self.previous().partner.filter(|_| self.previous().kind == RightBrace)?;
        self.tokens.get((opener as usize).checked_sub(1)?).filter(|token| token.kind == Caret)
    }

    pub fn touches_previous(&self) -> bool {
        self.previous().range.end() == self.range().start()
    }

    /// How far ahead the token after the one at `ahead` is. A bracketed group counts as one token.
    pub fn after_group(&self, ahead: usize) -> usize {
        let token = self.token(ahead);
        let closer = token.partner.filter(|_| token.kind.closer().is_some());
        closer.map_or(ahead, |closer| closer as usize - self.position) + 1
    }
}

/// Building the tree.
impl Parser<'_> {
    pub fn mark(&self) -> Mark {
        self.builder.mark()
    }

    pub fn finish(&mut self, mark: Mark, kind: SyntaxKind) {
        let was_too_deep = self.builder.is_too_deep();
        self.builder.node(mark, kind);
        if self.builder.is_too_deep() && !was_too_deep {
            let error = Diagnostic::error(SYNTAX_ERROR, "this expression is too long", self.previous().range)
                .with_message(format!("A chain of operators, calls or `else if` has at most {MAX_TREE_DEPTH} links."))
                .with_hint("Split it up with `let`, or put the terms in an array.");
            self.diagnostics.push(error);
        }
    }

    /// Makes a node of what `rule` consumes.
    pub fn node<T>(&mut self, kind: SyntaxKind, rule: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.mark();
        let result = rule(self);
        self.finish(mark, kind);
        result
    }

    pub fn bump(&mut self) {
        self.bump_as(self.current());
    }

    pub fn bump_as(&mut self, kind: SyntaxKind) {
        if self.at(EndOfFile) {
            return;
        }
        if self.current().is_literal() {
            self.check_literal();
        }
        self.builder.token(kind);
        self.position += 1;
    }

    fn check_literal(&mut self) {
        let is_negated = self.previous().kind == Minus;
        if let Err(Malformed { code, title, hint, part }) =
            literals::decode(self.current(), self.nth_text(0), is_negated)
        {
            let offset = |bytes: usize| self.range().start() + TextSize::new(bytes as u32);
            let range = part.map_or(self.range(), |part| TextRange::new(offset(part.start), offset(part.end)));
            self.report(Diagnostic::error(code, title, range).with_hint(hint));
        }
    }

    pub fn eat(&mut self, kind: SyntaxKind) -> bool {
        let is_there = self.at(kind);
        if is_there {
            self.bump();
        }
        is_there
    }

    pub fn expect(&mut self, kind: SyntaxKind) {
        if !self.eat(kind) {
            self.expected(&format!("`{}`", kind.spelling().unwrap_or_default()));
        }
    }

    pub fn with_context<T>(&mut self, context: Context, rule: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.context, context);
        let result = rule(self);
        self.context = outer;
        result
    }

    /// Runs a rule that may come back to itself. Every cycle of the grammar passes through here.
    pub fn nested<T: Default>(&mut self, rule: impl FnOnce(&mut Self) -> T) -> T {
        if self.nesting > MAX_NESTING {
            let error = Diagnostic::error(SYNTAX_ERROR, "this is nested too deeply", self.range())
                .with_message(format!("Expressions, blocks and types nest at most {MAX_NESTING} levels deep."))
                .with_hint("Give the inner parts names with `let`, `fn` or `type`.");
            self.derail(error);
            return T::default();
        }
        self.nesting += 1;
        let result = rule(self);
        self.nesting -= 1;
        result
    }

    /// Parses from the opening bracket at hand to its closer, and recovers there from a mistake in `interior`.
    pub fn bracketed(&mut self, interior: impl FnOnce(&mut Self)) {
        let Some(closer) = self.current().closer() else { return };
        let opener = *self.token(0);
        self.bump();
        self.with_context(Context { in_element: false, ..self.context }, interior);
        let Some(end) = opener.partner.map(|end| end as usize) else { return self.unclosed(&opener) };
        if self.position < end {
            self.expect(closer);
            let mark = self.mark();
            while self.position < end {
                self.skip();
            }
            self.finish(mark, Error);
        }
        self.is_derailed = false;
        self.bump();
    }
}

/// Reporting and recovering.
impl Parser<'_> {
    /// Reports a problem that leaves no doubt about how to go on.
    pub fn report(&mut self, diagnostic: Diagnostic) {
        if !self.is_derailed {
            self.diagnostics.push(diagnostic);
        }
    }

    pub fn derail(&mut self, diagnostic: Diagnostic) {
        self.has_seen_unknown_token |= self.at(Unknown);
        if self.derailed_at.replace(self.position) != Some(self.position) {
            self.errors_at_end += usize::from(!self.is_derailed && self.is_out_of_text());
            self.report(diagnostic);
        }
        self.is_derailed = true;
    }

    /// Whether the text ends here, or in a string or a comment that starts here.
    fn is_out_of_text(&self) -> bool {
        self.at(EndOfFile) || self.at(Unknown) && self.nth_text(0).starts_with(['"', '/'])
    }

    /// An error at the current token.
    pub fn error(&self, title: impl Into<std::string::String>) -> Diagnostic {
        Diagnostic::error(SYNTAX_ERROR, title, self.range())
    }

    /// Derails because the current token is not `what` the grammar needs.
    pub fn expected(&mut self, what: &str) {
        if !self.is_derailed {
            self.derail(mistakes::unexpected_token(self, what));
        }
    }

    /// As [`Parser::expected`], with a hint for when no habit from another language explains the token.
    pub fn expected_with_hint(&mut self, what: &str, hint: &str) {
        if !self.is_derailed {
            let mut error = mistakes::unexpected_token(self, what);
            error.hint.get_or_insert_with(|| hint.into());
            self.derail(error);
        }
    }

    pub fn unclosed(&mut self, opener: &Token) {
        if self.has_seen_unknown_token && self.at(EndOfFile) {
            // A string or comment that was left open has probably swallowed the closer.
            self.is_derailed = true;
        } else if !self.is_derailed {
            self.derail(mistakes::unclosed_bracket(self, opener));
        }
    }

    /// The first braces after `outer` whose `}` is indented less than their `{`, and so probably not theirs.
    pub fn outdented_block(&self, outer: &Token) -> Option<(&Token, &Token)> {
        let closers = self.tokens.iter().filter(|token| token.kind == RightBrace && token.starts_line);
        closers
            .filter_map(|closer| Some((&self.tokens[closer.partner? as usize], closer)))
            .find(|(opener, closer)| opener.range.start() > outer.range.start() && closer.indent < opener.indent)
    }

    pub fn is_derailed(&self) -> bool {
        self.is_derailed
    }

    /// Whether the file ends here, or a bracket that is open around this point does.
    pub fn at_end_of_group(&self) -> bool {
        let token = self.token(0);
        token.kind == EndOfFile || (token.kind.is_closer() && token.partner.is_some())
    }

    /// Skips the rest of a broken statement: up to a `;`, or a line that is indented no further than `first`.
    pub fn recover_at_next_statement(&mut self, first: &Token) {
        let mark = self.mark();
        while !self.at_end_of_group() {
            let token = *self.token(0);
            let could_start = token.kind.is_literal()
                || (token.kind.is_word() && !matches!(token.kind, ElseKeyword | AndKeyword | OrKeyword));
            if token.starts_line && token.indent <= first.indent && could_start && token.range != first.range {
                break;
            }
            (0..self.after_group(0)).for_each(|_| self.skip());
            if token.kind == Semicolon && self.starts_line() {
                break;
            }
        }
        self.finish(mark, Error);
        self.derailed_at = self.derailed_at.map(|at| if self.at_end_of_group() { self.position } else { at });
        self.is_derailed = false;
    }

    fn skip(&mut self) {
        self.builder.token(self.token(0).kind);
        self.position += 1;
    }
}
