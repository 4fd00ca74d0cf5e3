//! Names, as they are declared and used.

use smol_str::SmolStr;

use super::literals::unquote;
use super::own_tokens;
use crate::{SyntaxKind, SyntaxNode};

nodes! {
    /// A name that is declared or that labels something: a word or a quoted symbol.
    Name {}

    /// A use of a variable, function, type or module, including built-in ones such as `int` and `type`.
    NameRef {}

    /// `svg.rect`: the tag of an element or the name of an attribute.
    QualifiedName { parts: many Name }

    /// What follows a dot in a path or a member access.
    Segment {}
}

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum SegmentKind {
    /// `.name` or `.'any name'`
    Name(SmolStr),
    /// `.0`
    Index(i64),
    /// `.*`
    Wildcard,
    /// `.**`
    RecursiveWildcard,
    /// `.~~`
    Parent,
    /// `./`
    Root,
}

impl Name {
    /// The name without quotes or escapes.
    pub fn text(&self) -> SmolStr {
        spelled_name(&self.0)
    }
}

impl NameRef {
    pub fn text(&self) -> SmolStr {
        spelled_name(&self.0)
    }
}

impl QualifiedName {
    /// The parts joined by dots.
    pub fn text(&self) -> SmolStr {
        self.parts().map(|part| part.text()).collect::<Vec<_>>().join(".").into()
    }
}

impl Segment {
    pub fn kind(&self) -> Option<SegmentKind> {
        let token = own_tokens(&self.0).next()?;
        Some(match token.kind() {
            SyntaxKind::Number => SegmentKind::Index(token.text().parse().ok()?),
            SyntaxKind::Star => SegmentKind::Wildcard,
            SyntaxKind::StarStar => SegmentKind::RecursiveWildcard,
            SyntaxKind::TildeTilde => SegmentKind::Parent,
            SyntaxKind::Slash => SegmentKind::Root,
            _ => SegmentKind::Name(spelled_name(&self.0)),
        })
    }
}

fn spelled_name(node: &SyntaxNode) -> SmolStr {
    let Some(token) = node.first_token() else { return SmolStr::default() };
    match token.kind() {
        SyntaxKind::Symbol | SyntaxKind::String => unquote(token.text()).unwrap_or_default().into(),
        _ => token.text().into(),
    }
}
