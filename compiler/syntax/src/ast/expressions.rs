//! Expressions.

use super::{AstNode, BinaryOp, PrefixOp, own_tokens};
use crate::{SyntaxKind, SyntaxToken};

alternatives! {
    Expr {
        Literal(Literal),
        Name(NameRef),
        Context(ContextExpr),
        Paren(ParenExpr),
        Array(ArrayExpr),
        Map(MapExpr),
        Element(ElementExpr),
        Block(Block),
        Path(PathExpr),
        Island(PatternIsland),
        Prefix(PrefixExpr),
        Binary(BinaryExpr),
        Is(IsExpr),
        Call(CallExpr),
        Index(IndexExpr),
        Member(MemberExpr),
        Query(QueryExpr),
        Propagate(PropagateExpr),
        Handler(HandlerExpr),
        Arrow(ArrowExpr),
        Let(LetExpr),
        Raise(RaiseExpr),
        If(IfExpr),
        Match(MatchExpr),
        For(ForExpr),
    }
}

nodes! {
    /// A value that the surrounding form supplies: `~`, `~#`, `~~`, `^` or `last`.
    ContextExpr {}

    /// `(a)`, or the list `(let a = 1, b, c)`
    ParenExpr { items: many Expr }

    /// `[a, b]`
    ArrayExpr { items: many Expr }

    /// `{a: 1, *: other}`. The parser has already settled whether `{}` is a map or a block (S16.4.2).
    MapExpr { entries: many MapEntry }

    MapEntry {
        /// Missing in a spread.
        key: one Name,
        is_spread: has Star,
        value: one Expr,
    }

    /// `<tag a: 1, *: other, content>`
    ElementExpr { tag: one QualifiedName, attributes: many Attribute, content: many Stmt }

    Attribute {
        /// Missing in a spread.
        name: one QualifiedName,
        is_spread: has Star,
        value: one Expr,
    }

    /// `{ statements }`
    Block { statements: many Stmt }

    /// `/.a.b` or `\.a.b`. A path with a scheme, such as `http.a.b`, is a chain of [`MemberExpr`] on a name.
    PathExpr { is_relative: has Backslash, segments: many Segment }

    /// `-a`, `+a`, `not a` or the spread `*a`
    PrefixExpr { operand: one Expr }

    /// Every infix operator but `is`, including `|>`, `that` and `to`.
    BinaryExpr { left: one Expr, right: second Expr }

    /// `value is T`. In `x is nan` and `x is true`, the type is a [`LiteralType`](super::LiteralType).
    IsExpr { value: one Expr, ty: after IsKeyword TypeExpr }

    /// `callee(a, name: b)`
    CallExpr { callee: one Expr, arg_list: one ArgList }

    ArgList { args: many Arg }

    Arg { name: one Name, value: one Expr }

    /// `target[i, j]`
    IndexExpr { target: one Expr }

    /// `target.name`
    MemberExpr { target: one Expr, segment: one Segment }

    /// `target?T`, or `target.?T`, which also tests the target itself.
    QueryExpr { target: one Expr, includes_self: has Dot }

    /// `operand^`
    PropagateExpr { operand: one Expr }

    /// `operand ^ { on error } ~ { on success }`
    HandlerExpr { operand: one Expr, on_error: after Caret Block, on_success: after Tilde Block }

    /// `(params) T => body`
    ArrowExpr { param_list: one ParamList, return_type: one ReturnType, body: one Expr }

    /// `let a = 1` where an expression is expected, usually as an item of a [`ParenExpr`].
    LetExpr { binding: one Binding }

    /// `raise value`
    RaiseExpr { value: one Expr }

    /// Both spellings (S16.6.1). The parentheses of `if (c)` belong to this node, not to the condition.
    IfExpr { condition: one Expr, then_branch: second Expr, else_branch: after ElseKeyword Expr }

    /// `match scrutinee { arms }`
    MatchExpr { scrutinee: one Expr, arms: many MatchArm }

    /// `case T: body`, `case T { body }` or `default: body`
    MatchArm { is_default: has DefaultKeyword }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum ContextKind {
    /// `~`
    Current,
    /// `~#`
    CurrentKey,
    /// `~~`
    Parent,
    /// `^`, in a handler
    CurrentError,
    /// `last`, in a subscript
    Last,
}

impl ContextExpr {
    pub fn kind(&self) -> ContextKind {
        match self.0.first_token().map(|token| token.kind()) {
            Some(SyntaxKind::TildeHash) => ContextKind::CurrentKey,
            Some(SyntaxKind::TildeTilde) => ContextKind::Parent,
            Some(SyntaxKind::Caret) => ContextKind::CurrentError,
            Some(SyntaxKind::LastKeyword) => ContextKind::Last,
            _ => ContextKind::Current,
        }
    }
}

impl PrefixExpr {
    pub fn op(&self) -> PrefixOp {
        let op = own_tokens(&self.0).find_map(|token| PrefixOp::from_token(token.kind()));
        op.expect("a prefix expression starts with its operator")
    }
}

impl BinaryExpr {
    pub fn op(&self) -> BinaryOp {
        BinaryOp::from_token(self.op_token().kind()).expect("the token was chosen for being an operator")
    }

    pub fn op_token(&self) -> SyntaxToken {
        let token = own_tokens(&self.0).find(|token| BinaryOp::from_token(token.kind()).is_some());
        token.expect("a binary expression holds its operator")
    }
}

impl CallExpr {
    pub fn args(&self) -> impl Iterator<Item = Arg> + use<> {
        self.arg_list().into_iter().flat_map(|list| list.args())
    }
}

impl IndexExpr {
    pub fn indices(&self) -> impl Iterator<Item = Expr> + use<> {
        self.0.children().skip(1).filter_map(Expr::cast)
    }
}

impl QueryExpr {
    pub fn ty(&self) -> Option<super::TypeExpr> {
        self.0.children().skip(1).find_map(AstNode::cast)
    }
}

// A pattern island is both a type and an expression, so these go by position.
impl MatchArm {
    /// Missing in a `default` arm.
    pub fn pattern(&self) -> Option<super::TypeExpr> {
        self.0.first_child().filter(|_| !self.is_default()).and_then(AstNode::cast)
    }

    pub fn body(&self) -> Option<Expr> {
        self.0.children().skip(usize::from(!self.is_default())).find_map(Expr::cast)
    }
}
