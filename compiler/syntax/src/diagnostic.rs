//! The one type in which every pass reports a problem.

use std::fmt;
use std::str::FromStr;

use rowan::{TextRange, TextSize};
use smol_str::SmolStr;

/// A problem in a source file: what it is, where it is, and what to do about it.
///
/// ```text
/// Diagnostic::error(Code(211), "cannot assign to `total`", range)
///     .with_label("assigned here")
///     .with_secondary(declaration, "declared with `let` here")
///     .with_message("A `let` binding never changes.")
///     .with_hint("Declare it with `var`.")
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Diagnostic {
    pub severity: Severity,
    pub code: Code,
    /// A short phrase in lower case, printed after `error[E201]: `.
    pub title: String,
    pub primary: Label,
    pub secondary: Vec<Label>,
    /// A plain sentence that explains the problem.
    pub message: Option<String>,
    /// A sentence that says what to do.
    pub hint: Option<String>,
    /// What the hint asks for, where that can be done mechanically.
    pub fix: Option<Box<Fix>>,
}

/// A repair, as changes to the file that the diagnostic is reported for.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Fix {
    /// An imperative phrase for an editor's menu: "Remove the import".
    pub title: String,
    /// They do not overlap, and each range is in the text before any of them is made.
    pub edits: Vec<Edit>,
    pub safety: Safety,
}

/// Replaces a stretch of text. An empty range inserts, and an empty replacement deletes.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Edit {
    pub range: TextRange,
    pub replacement: String,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Safety {
    /// The program does the same afterwards, so `check --fix` applies it unasked.
    Safe,
    /// A guess at what was meant, which an editor offers and the author confirms.
    Guess,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Severity {
    Warning,
    Error,
}

/// One of the language's error codes: `Code(201)` is written `E201`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Code(pub u16);

/// A marked stretch of source text.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Label {
    /// The path of the file, if it is not the one that the diagnostic is reported for.
    pub file: Option<SmolStr>,
    pub range: TextRange,
    /// May be empty.
    pub text: String,
}

impl Diagnostic {
    pub fn error(code: Code, title: impl Into<String>, range: TextRange) -> Self {
        Self {
            severity: Severity::Error,
            code,
            title: title.into(),
            primary: Label { file: None, range, text: String::new() },
            secondary: Vec::new(),
            message: None,
            hint: None,
            fix: None,
        }
    }

    pub fn warning(code: Code, title: impl Into<String>, range: TextRange) -> Self {
        Self { severity: Severity::Warning, ..Self::error(code, title, range) }
    }

    /// Sets the text of the primary label.
    #[must_use]
    pub fn with_label(mut self, text: impl Into<String>) -> Self {
        self.primary.text = text.into();
        self
    }

    #[must_use]
    pub fn with_secondary(mut self, range: TextRange, text: impl Into<String>) -> Self {
        self.secondary.push(Label { file: None, range, text: text.into() });
        self
    }

    /// Adds a label in another file. Its range counts from the start of that file.
    #[must_use]
    pub fn with_secondary_in(mut self, file: impl Into<SmolStr>, range: TextRange, text: impl Into<String>) -> Self {
        self.secondary.push(Label { file: Some(file.into()), range, text: text.into() });
        self
    }

    #[must_use]
    pub fn with_message(mut self, message: impl Into<String>) -> Self {
        self.message = Some(message.into());
        self
    }

    #[must_use]
    pub fn with_hint(mut self, hint: impl Into<String>) -> Self {
        self.hint = Some(hint.into());
        self
    }

    #[must_use]
    pub fn with_fix(mut self, safety: Safety, title: impl Into<String>, edits: Vec<Edit>) -> Self {
        self.fix = Some(Box::new(Fix { title: title.into(), edits, safety }));
        self
    }

    /// Offers `meant` in place of the text at `range`.
    #[must_use]
    pub fn with_guess(self, range: TextRange, meant: &str) -> Self {
        self.with_fix(Safety::Guess, format!("Change to `{meant}`"), vec![Edit::replace(range, meant)])
    }

    /// Turns ranges that count from the start of an item at `offset` into ranges in its file.
    /// Labels in other files stay where they are.
    #[must_use]
    pub fn shifted(mut self, offset: TextSize) -> Self {
        let labels = std::iter::once(&mut self.primary).chain(&mut self.secondary);
        labels.filter(|label| label.file.is_none()).for_each(|label| label.range += offset);
        for edit in self.fix.iter_mut().flat_map(|fix| &mut fix.edits) {
            edit.range += offset;
        }
        self
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

impl Edit {
    pub fn replace(range: TextRange, replacement: impl Into<String>) -> Edit {
        Edit { range, replacement: replacement.into() }
    }

    pub fn insert(offset: TextSize, text: impl Into<String>) -> Edit {
        Edit::replace(TextRange::empty(offset), text)
    }

    pub fn delete(range: TextRange) -> Edit {
        Edit::replace(range, "")
    }
}

impl fmt::Display for Code {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "E{}", self.0)
    }
}

impl FromStr for Code {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let digits = text.strip_prefix(['E', 'e']).unwrap_or(text);
        digits.parse().map(Code).map_err(|_| format!("`{text}` is not an error code such as E201"))
    }
}
