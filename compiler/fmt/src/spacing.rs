//! Whether a space stands between two neighbours on one line.

use lambdac_syntax::SyntaxKind::{self, *};

/// `previous` and `next` are adjacent children of a `parent`.
pub(crate) fn wants_space(parent: SyntaxKind, previous: SyntaxKind, next: SyntaxKind) -> bool {
    match (parent, previous, next) {
        (_, _, Comma | Semicolon | Colon | RightParen | RightBracket) | (_, LeftParen | LeftBracket, _) => false,
        (_, Comma | NotKeyword, _) => true,
        (_, LeftBrace, RightBrace) => false,
        (MapExpr | MapType, LeftBrace, _) | (MapExpr | MapType, _, RightBrace) => false,
        (ElementExpr | ElementType, Less, _) | (ElementExpr | ElementType, _, Greater) => false,
        (FunctionDecl | FunctionType, _, ParamList) | (_, _, Question) => false,
        _ => !is_tight(parent),
    }
}

fn is_tight(node: SyntaxKind) -> bool {
    matches!(
        node,
        CallExpr
            | IndexExpr
            | MemberExpr
            | QueryExpr
            | PropagateExpr
            | PrefixExpr
            | PathExpr
            | QualifiedName
            | ModulePath
            | ReturnType
            | LiteralType
            | NotType
            | OccurrenceType
            | Occurrence
            | PatternIsland
            | NotPattern
            | RepeatPattern
    )
}

/// Whether two tokens that end and start with these characters could fuse without their space, as in `+ +x`.
pub(crate) fn would_fuse(last: char, first: char) -> bool {
    matches!((last, first), ('+', '+') | ('*', '*') | ('.', '.' | '0'..='9'))
}
