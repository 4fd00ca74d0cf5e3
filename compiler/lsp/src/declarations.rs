//! What a name in the syntax tree declares. This needs no analysis, so it works in broken code.

use lambdac_syntax::ast::{self, AstNode};
use lambdac_syntax::{SyntaxKind, SyntaxNode};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Kind {
    Constant,
    Variable,
    Parameter,
    Function,
    Type,
    Module,
    Field,
    Method,
}

/// A name at the place where it is declared.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Declaration {
    pub name: ast::Name,
    pub kind: Kind,
}

impl Declaration {
    /// `None` for a name that only labels something, such as the key of a map.
    pub fn of(name: ast::Name) -> Option<Self> {
        let parent = name.syntax().parent()?;
        let grandparent = parent.parent()?;
        let kind = match parent.kind() {
            SyntaxKind::Binding
                if ast::LetStmt::cast(grandparent.clone()).is_some_and(|statement| statement.is_var()) =>
            {
                Kind::Variable
            }
            SyntaxKind::Binding | SyntaxKind::ForBinding | SyntaxKind::ForLet | SyntaxKind::GroupClause => {
                Kind::Constant
            }
            SyntaxKind::Param => Kind::Parameter,
            SyntaxKind::FunctionDecl if grandparent.kind() == SyntaxKind::ObjectTypeDecl => Kind::Method,
            SyntaxKind::FunctionDecl => Kind::Function,
            SyntaxKind::TypeAlias | SyntaxKind::ObjectTypeDecl => Kind::Type,
            SyntaxKind::Import => Kind::Module,
            SyntaxKind::ObjectField => Kind::Field,
            _ => return None,
        };
        Some(Self { name, kind })
    }

    /// What the children of `scope` declare for each other: the items of a file or block, the parameters of a function,
    /// the variables of a `for`, or the members of an object type.
    pub fn in_scope(scope: &SyntaxNode) -> impl Iterator<Item = Self> + use<> {
        scope.children().flat_map(|child| {
            let is_list = matches!(
                child.kind(),
                SyntaxKind::LetStmt
                    | SyntaxKind::LetExpr
                    | SyntaxKind::TypeAliasStmt
                    | SyntaxKind::ImportStmt
                    | SyntaxKind::ParamList
            );
            let declarers = if is_list { child.children().collect() } else { vec![child] };
            declarers
                .into_iter()
                .flat_map(|declarer| declarer.children().filter_map(ast::Name::cast).filter_map(Self::of))
        })
    }

    /// The node that the name is part of, such as a function or a binding.
    pub fn node(&self) -> SyntaxNode {
        self.name.syntax().parent().expect("a declared name has a parent")
    }

    /// The node that starts with the keyword, and so with any `pub`.
    fn statement(&self) -> SyntaxNode {
        let node = self.node();
        let is_listed = matches!(node.kind(), SyntaxKind::Binding | SyntaxKind::TypeAlias);
        node.parent().filter(|_| is_listed).unwrap_or(node)
    }

    pub fn is_public(&self) -> bool {
        self.statement().first_child_or_token().is_some_and(|first| first.kind() == SyntaxKind::PubKeyword)
    }

    /// The parameters of a function, or of the arrow function that a `let` binds.
    pub fn parameters(&self) -> Option<ast::ParamList> {
        match ast::Binding::cast(self.node()).map(|binding| binding.value()) {
            Some(Some(ast::Expr::Arrow(arrow))) => arrow.param_list(),
            Some(_) => None,
            None => ast::FunctionDecl::cast(self.node())?.param_list(),
        }
    }

    /// The `//` lines right above the declaration.
    pub fn documentation(&self) -> String {
        let mut lines = Vec::new();
        let mut place = self.statement().first_token();
        while let Some(gap) = place.and_then(|token| token.prev_token())
            && gap.text().matches('\n').count() == 1
            && let Some(comment) = gap.prev_token().filter(|token| token.kind() == SyntaxKind::LineComment)
            && comment.prev_token().is_none_or(|before| before.text().contains('\n'))
        {
            lines.push(comment.text().trim_start_matches('/').trim().to_owned());
            place = Some(comment);
        }
        lines.reverse();
        lines.join("\n")
    }
}
