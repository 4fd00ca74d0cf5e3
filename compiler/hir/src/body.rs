//! The code of one item: its functions, locals, expressions and types, in arenas.

use std::ops::Index;

use la_arena::{Arena, ArenaMap, Idx};
use lambdac_syntax::TextRange;

use crate::{Expr, ItemId, Name, Strictness, TypeExpr};

pub type ExprId = Idx<Expr>;
pub type LocalId = Idx<Local>;
pub type FunctionId = Idx<Function>;
pub type TypeExprId = Idx<TypeExpr>;

/// A body holds no spans, so moving or reformatting an item leaves it equal.
///
/// The expressions of a function form a tree. The arenas may also hold a few that desugaring left unused.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Body {
    pub id: ItemId,
    pub kind: ItemKind,
    /// That of its module.
    pub strictness: Strictness,
    /// The item itself if it is a function; otherwise a `fn` without parameters that computes it.
    /// It captures nothing.
    pub root: FunctionId,
    pub functions: Arena<Function>,
    pub locals: Arena<Local>,
    pub exprs: Arena<Expr>,
    pub types: Arena<TypeExpr>,
    /// Every item that this one names, sorted, once each.
    pub references: Vec<ItemId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ItemKind {
    Function,
    /// A top-level `let`, evaluated once in source order. Its annotation is `declared`.
    Constant {
        declared: Option<TypeExprId>,
    },
    /// A `type`. The root's body is an [`Expr::Type`] of this id. Types can name themselves and
    /// types further down.
    Type(TypeExprId),
    /// A top-level expression, whose value is content of the script (S16.7.1).
    Statement,
}

/// Where the parts of a [`Body`] are, relative to the start of its item.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Spans {
    pub exprs: ArenaMap<ExprId, TextRange>,
    pub types: ArenaMap<TypeExprId, TextRange>,
    /// The name where it is declared, or the construct that binds a `~` or `^`.
    pub locals: ArenaMap<LocalId, TextRange>,
    /// The name, or all of an anonymous function.
    pub functions: ArenaMap<FunctionId, TextRange>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Effect {
    Fn,
    Pn,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Function {
    pub name: Option<Name>,
    pub kind: FunctionKind,
    pub effect: Effect,
    /// The function around this one. Only the root has none.
    pub parent: Option<FunctionId>,
    pub parameters: Vec<Parameter>,
    /// The array of further arguments of a function declared with `...`, which `varg()` reads.
    pub rest: Option<LocalId>,
    /// The declared result: the `T` of `T` or `T^E`.
    pub returns: Option<TypeExprId>,
    /// The `E` of `T^E`, which is `error` for a bare `T^`.
    pub raises: Option<TypeExprId>,
    /// The locals of enclosing functions that this one needs, sorted: those that it names, and
    /// those that the functions it names need. All of them are at hand wherever it is named. A
    /// cell is shared, and any other local is copied.
    pub captures: Vec<LocalId>,
    pub body: ExprId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FunctionKind {
    /// `fn name` or `pn name`, at the top level or in a block.
    Named,
    Lambda,
    /// The first parameter is the receiver, which a `pn` method takes as [`Passing::Var`].
    Method,
    /// The test of a `that` constraint. Its one parameter is `~`.
    Predicate,
    /// Computes a constant, a type, a statement or the default of a field.
    Initializer,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Parameter {
    pub local: LocalId,
    /// Marked `?`, or given a default.
    pub is_optional: bool,
    /// Evaluated in the callee, where it can read the parameters before it.
    pub default: Option<ExprId>,
    pub passing: Passing,
}

/// Whether a callee's writes to a parameter reach the caller's variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Passing {
    Value,
    /// As `WriteThrough`, but all that the `pn` does is hand the parameter to a function value or
    /// a method, so whether anything is written shows only at run time.
    Forwarded,
    /// A plain `pn` parameter whose contents the body writes. Assigning the parameter itself cuts
    /// the tie to the caller.
    WriteThrough,
    /// Declared `var`: assigning the parameter reaches the caller too (S9.1.3).
    Var,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Local {
    pub name: Name,
    pub kind: LocalKind,
    pub owner: FunctionId,
    /// The annotation, which every assignment must satisfy too (S11.4.1).
    pub declared: Option<TypeExprId>,
    /// A nested `pn` writes it, so it lives in a cell that its owner and their closures share.
    pub is_cell: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum LocalKind {
    Let,
    Var,
    Parameter,
    /// Bound by a clause of a `for`.
    Loop,
    /// Not named in the source: `~`, `~#`, `^`, a receiver, or a value that desugaring reads twice.
    Implicit,
}

impl Passing {
    /// Whether the callee hands the parameter back.
    pub fn is_returned(self) -> bool {
        self != Passing::Value
    }
}

impl Body {
    pub fn root(&self) -> &Function {
        &self[self.root]
    }
}

macro_rules! index_arena {
    ($field:ident, $element:ty) => {
        impl Index<Idx<$element>> for Body {
            type Output = $element;

            fn index(&self, id: Idx<$element>) -> &$element {
                &self.$field[id]
            }
        }
    };
}

index_arena!(exprs, Expr);
index_arena!(locals, Local);
index_arena!(functions, Function);
index_arena!(types, TypeExpr);
