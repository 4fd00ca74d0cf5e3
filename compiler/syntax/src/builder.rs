//! Builds the green tree bottom-up and puts the trivia back between the tokens.
//!
//! rowan's own builder hashes whole subtrees to share them, which is quadratic on a long operator chain.

use rowan::{GreenNode, GreenToken, NodeOrToken};
use rustc_hash::FxHashMap;

use crate::lexer::Lexeme;
use crate::{MAX_TREE_DEPTH, SyntaxKind};

pub(crate) struct Builder<'text> {
    text: &'text str,
    lexemes: std::vec::IntoIter<Lexeme>,
    /// The finished elements that have no parent yet.
    pending: Vec<Pending>,
    /// One token for each keyword and punctuation mark, and the single space, by kind.
    fixed_tokens: Vec<Option<GreenToken>>,
    /// One token for each name and each indentation.
    shared_tokens: FxHashMap<&'text str, GreenToken>,
    is_too_deep: bool,
}

struct Pending {
    element: NodeOrToken<GreenNode, GreenToken>,
    is_trivia: bool,
    depth: u32,
}

/// The place where a node may turn out to start. One mark can start several nodes, each around the one before.
#[derive(Clone, Copy)]
pub(crate) struct Mark(usize);

impl<'text> Builder<'text> {
    pub fn new(text: &'text str, lexemes: Vec<Lexeme>) -> Self {
        Self {
            text,
            lexemes: lexemes.into_iter(),
            pending: Vec::new(),
            fixed_tokens: vec![None; SyntaxKind::ALL.len()],
            shared_tokens: FxHashMap::default(),
            is_too_deep: false,
        }
    }

    pub fn mark(&self) -> Mark {
        Mark(self.pending.len())
    }

    /// Adds the trivia before the next token, and then that token as a `kind`.
    pub fn token(&mut self, kind: SyntaxKind) {
        while let Some(lexeme) = self.lexemes.next() {
            if !lexeme.kind.is_trivia() {
                return self.push(Lexeme { kind, ..lexeme });
            }
            self.push(lexeme);
        }
    }

    fn push(&mut self, Lexeme { kind, range }: Lexeme) {
        let text = &self.text[range];
        let new = || GreenToken::new(kind.into(), text);
        let token = match kind {
            _ if text == " " || kind.spelling().is_some() => {
                self.fixed_tokens[kind as usize].get_or_insert_with(new).clone()
            }
            SyntaxKind::Identifier | SyntaxKind::Whitespace => {
                self.shared_tokens.entry(text).or_insert_with(new).clone()
            }
            _ => new(),
        };
        self.pending.push(Pending { element: token.into(), is_trivia: kind.is_trivia(), depth: 0 });
    }

    /// Wraps what follows `mark`, less its leading trivia. Once the tree is too deep, no more nodes are made.
    pub fn node(&mut self, mark: Mark, kind: SyntaxKind) {
        if self.is_too_deep {
            return;
        }
        let Some(trivia) = self.pending[mark.0..].iter().position(|child| !child.is_trivia) else { return };
        let children = self.pending.drain(mark.0 + trivia..);
        let depth = 1 + children.as_slice().iter().map(|child| child.depth).max().unwrap_or(0);
        let node = GreenNode::new(kind.into(), children.map(|child| child.element));
        self.pending.push(Pending { element: node.into(), is_trivia: false, depth });
        self.is_too_deep = depth as usize + 1 >= MAX_TREE_DEPTH;
    }

    pub fn is_too_deep(&self) -> bool {
        self.is_too_deep
    }

    pub fn into_root(mut self) -> GreenNode {
        while let Some(lexeme) = self.lexemes.next() {
            self.push(lexeme);
        }
        GreenNode::new(SyntaxKind::SourceFile.into(), self.pending.into_iter().map(|child| child.element))
    }
}
