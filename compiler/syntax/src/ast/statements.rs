//! Statements and declarations.

use super::own_tokens;
use crate::SyntaxKind;

alternatives! {
    /// An item of a file, a block or an element's content.
    Stmt {
        Import(ImportStmt),
        Let(LetStmt),
        Function(FunctionDecl),
        TypeAlias(TypeAliasStmt),
        ObjectType(ObjectTypeDecl),
        View(ViewDecl),
        Assign(AssignStmt),
        While(WhileStmt),
        Return(ReturnStmt),
        Break(BreakStmt),
        Continue(ContinueStmt),
        Expr(ExprStmt),
    }
}

nodes! {
    SourceFile { statements: many Stmt }

    /// `import a.b, c: .d`
    ImportStmt { imports: many Import }

    /// `alias: .a.b`, or `prefix: 'https://namespace'`
    Import { alias: one Name, path: one ModulePath }

    /// `a.b` or `.a.b`
    ModulePath { segments: many Name }

    /// `pub let a = 1, b = 2` or `var a = 1`
    LetStmt { is_public: has PubKeyword, is_var: has VarKeyword, bindings: many Binding }

    /// `a: T = value`, `a, b = value` or `a, b at value`
    Binding {
        /// More than one name decomposes the value (S16.8.7).
        names: many Name,
        ty: before Equal TypeExpr,
        /// `a, b at value` decomposes by name instead of by position.
        is_by_name: has AtKeyword,
    }

    /// `pub fn name(params) T^E => body` or `pn name(params) { body }`
    FunctionDecl {
        is_public: has PubKeyword,
        is_procedure: has PnKeyword,
        name: one Name,
        param_list: one ParamList,
        return_type: one ReturnType,
        /// A braced body is a [`Block`](super::Block).
        body: one Expr,
        has_arrow: has Arrow,
    }

    /// `(a, b: int, ...)`
    ParamList { params: many Param, rest: one RestParam }

    /// `var name?: T = default`
    Param {
        is_var: has VarKeyword,
        name: one Name,
        /// Whether it is marked `?`. A parameter with a default may be left out too.
        is_optional: has Question,
        ty: before Equal TypeExpr,
        default: after Equal Expr,
    }

    /// `...`
    RestParam {}

    /// `T`, `T^` or `T^E`
    ReturnType { ty: before Caret TypeExpr, can_raise: has Caret, error_type: after Caret TypeExpr }

    /// `pub type A = T, B = U`
    TypeAliasStmt { is_public: has PubKeyword, aliases: many TypeAlias }

    TypeAlias { name: one Name, ty: one TypeExpr }

    /// `pub type Name: Base { fields, content, that constraint, methods }`
    ObjectTypeDecl {
        is_public: has PubKeyword,
        name: one Name,
        base: one BaseType,
        fields: many ObjectField,
        /// Types without a field name describe the content.
        content: many TypeExpr,
        constraints: many ObjectConstraint,
        methods: many FunctionDecl,
    }

    BaseType { name: one NameRef }

    /// `name?: T = default`
    ObjectField { name: one Name, is_optional: has Question, ty: before Equal TypeExpr, default: after Equal Expr }

    /// `that condition`
    ObjectConstraint { condition: one Expr }

    /// A `view` or `edit` template. The parser reports it as unsupported, so later passes skip it.
    ViewDecl {}

    /// `target = value`. The target may be any expression here.
    AssignStmt { target: before Equal Expr, value: after Equal Expr }

    WhileStmt { condition: one Expr, body: second Expr }

    ReturnStmt { value: one Expr }

    BreakStmt {}

    ContinueStmt {}

    ExprStmt { expr: one Expr }
}

impl Binding {
    pub fn value(&self) -> Option<super::Expr> {
        let is_separator = |kind| matches!(kind, SyntaxKind::Equal | SyntaxKind::AtKeyword);
        let rest = self.0.children_with_tokens().skip_while(|child| !is_separator(child.kind()));
        rest.filter_map(crate::SyntaxElement::into_node).find_map(super::AstNode::cast)
    }
}

impl ModulePath {
    /// Whether the path starts with a dot, and so from the importing file.
    pub fn is_relative(&self) -> bool {
        own_tokens(&self.0).next().is_some_and(|token| token.text_range().start() == self.0.text_range().start())
    }

    /// The text of a path that is one quoted symbol: the URI of a namespace.
    pub fn uri(&self) -> Option<smol_str::SmolStr> {
        let is_quoted = self.0.first_token()?.kind() == SyntaxKind::Symbol;
        self.segments().next().filter(|_| is_quoted).map(|name| name.text())
    }
}

impl ParamList {
    pub fn is_variadic(&self) -> bool {
        self.rest().is_some()
    }
}
