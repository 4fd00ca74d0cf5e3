//! Typed views of the syntax tree.
//!
//! A node type is a thin wrapper over a [`SyntaxNode`]. Its accessors return `Option` or an iterator, because any
//! part may be missing from broken code. The range of a node never includes the comments or spaces around it.

/// Declares node types, each with accessors of these forms:
///
/// - `name: one T`, the first child of type `T`, and `name: second T`, the second;
/// - `name: many T`, all of them;
/// - `name: has K`, whether there is a token of kind `K`;
/// - `name: after K T`, the first `T` after the token `K`, and `name: before K T`, the first `T` before any `K`.
macro_rules! nodes {
    ($($(#[$doc:meta])* $node:ident { $($(#[$field_doc:meta])* $field:ident: $how:ident $($argument:ident)+),* $(,)? })*) => {$(
        $(#[$doc])*
        #[derive(Debug, Clone, PartialEq, Eq, Hash)]
        pub struct $node(crate::SyntaxNode);

        impl rowan::ast::AstNode for $node {
            type Language = crate::Lambda;

            fn can_cast(kind: crate::SyntaxKind) -> bool {
                kind == crate::SyntaxKind::$node
            }

            fn cast(node: crate::SyntaxNode) -> Option<Self> {
                Self::can_cast(node.kind()).then(|| Self(node))
            }

            fn syntax(&self) -> &crate::SyntaxNode {
                &self.0
            }
        }

        impl $node {
            $(accessor!($(#[$field_doc])* $field $how $($argument)+);)*
        }
    )*};
}

macro_rules! accessor {
    ($(#[$doc:meta])* $name:ident one $child:ident) => {
        $(#[$doc])*
        pub fn $name(&self) -> Option<crate::ast::$child> {
            rowan::ast::support::child(&self.0)
        }
    };
    ($(#[$doc:meta])* $name:ident second $child:ident) => {
        $(#[$doc])*
        pub fn $name(&self) -> Option<crate::ast::$child> {
            rowan::ast::support::children(&self.0).nth(1)
        }
    };
    ($(#[$doc:meta])* $name:ident many $child:ident) => {
        $(#[$doc])*
        pub fn $name(&self) -> rowan::ast::AstChildren<crate::ast::$child> {
            rowan::ast::support::children(&self.0)
        }
    };
    ($(#[$doc:meta])* $name:ident has $token:ident) => {
        $(#[$doc])*
        pub fn $name(&self) -> bool {
            rowan::ast::support::token(&self.0, crate::SyntaxKind::$token).is_some()
        }
    };
    ($(#[$doc:meta])* $name:ident after $token:ident $child:ident) => {
        $(#[$doc])*
        pub fn $name(&self) -> Option<crate::ast::$child> {
            let rest = self.0.children_with_tokens().skip_while(|child| child.kind() != crate::SyntaxKind::$token);
            rest.filter_map(crate::SyntaxElement::into_node).find_map(rowan::ast::AstNode::cast)
        }
    };
    ($(#[$doc:meta])* $name:ident before $token:ident $child:ident) => {
        $(#[$doc])*
        pub fn $name(&self) -> Option<crate::ast::$child> {
            let head = self.0.children_with_tokens().take_while(|child| child.kind() != crate::SyntaxKind::$token);
            head.filter_map(crate::SyntaxElement::into_node).find_map(rowan::ast::AstNode::cast)
        }
    };
}

/// Declares an enum over node types.
macro_rules! alternatives {
    ($(#[$doc:meta])* $name:ident { $($variant:ident($node:ident)),* $(,)? }) => {
        $(#[$doc])*
        #[derive(Debug, Clone, PartialEq, Eq, Hash)]
        pub enum $name {
            $($variant(crate::ast::$node)),*
        }

        impl rowan::ast::AstNode for $name {
            type Language = crate::Lambda;

            fn can_cast(kind: crate::SyntaxKind) -> bool {
                matches!(kind, $(crate::SyntaxKind::$node)|*)
            }

            fn cast(node: crate::SyntaxNode) -> Option<Self> {
                match node.kind() {
                    $(crate::SyntaxKind::$node => rowan::ast::AstNode::cast(node).map(Self::$variant),)*
                    _ => None,
                }
            }

            fn syntax(&self) -> &crate::SyntaxNode {
                match self {
                    $(Self::$variant(node) => rowan::ast::AstNode::syntax(node)),*
                }
            }
        }
    };
}

mod expressions;
mod for_clauses;
pub(crate) mod literals;
mod names;
mod operators;
mod patterns;
mod statements;
mod types;

pub use expressions::*;
pub use for_clauses::*;
pub use literals::{FloatWidth, Literal, LiteralValue, MAX_INT, SizedInt};
pub use names::*;
pub use operators::{BinaryOp, PrefixOp, SetOp};
pub use patterns::*;
pub use rowan::ast::{AstChildren, AstNode};
pub use statements::*;
pub use types::*;

use crate::{Lambda, SyntaxElement, SyntaxNode, SyntaxToken, TextRange};

/// Gives every typed node a `range()`.
pub trait HasRange: AstNode<Language = Lambda> {
    fn range(&self) -> TextRange {
        self.syntax().text_range()
    }
}

impl<N: AstNode<Language = Lambda>> HasRange for N {}

/// The tokens directly under `node`, without trivia.
fn own_tokens(node: &SyntaxNode) -> impl Iterator<Item = SyntaxToken> + use<> {
    node.children_with_tokens().filter_map(SyntaxElement::into_token).filter(|token| !token.kind().is_trivia())
}
