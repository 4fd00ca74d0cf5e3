//! Expressions and statements, with names resolved and sugar removed.
//!
//! Gone by now: parentheses, `~`, `~#` and `^` (locals), implicit fields (members), whole-value pipes
//! (calls), named arguments (positions), decomposition (a `let` for each name), chained comparisons
//! (`and`), `varg`, and namespaced attributes (nested maps).

use crate::{ExprId, FunctionId, ItemId, Literal, LocalId, Name, PathRoot, PathStep, TypeExprId};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Expr {
    /// Stands where an error was reported.
    Invalid,
    /// A name that nothing defines. It was warned about, and evaluates to an error value (E202).
    Undefined(Name),
    /// An optional argument that is skipped because a later one is named.
    Omitted,
    Literal(Literal),
    Local(LocalId),
    /// A constant, a type or a function, of this module or another.
    Item(ItemId),
    /// A builtin, by name. As a callee, [`builtin_row`](crate::builtin_row) finds its row for that
    /// many arguments.
    Builtin(Name),
    /// A lambda, or a use of the name of a local function: its code with its captures, taken here.
    /// So a local function recurses through its code, and calling it by name needs no closure.
    Closure(FunctionId),
    Type(TypeExprId),
    Path {
        root: PathRoot,
        steps: Vec<PathStep>,
    },

    Array(Vec<ExprId>),
    /// `(a, b, c)`, of two or more values.
    List(Vec<ExprId>),
    Map(Vec<Entry>),
    /// The children are the values of the expression statements in `content`.
    Element {
        tag: Name,
        attributes: Vec<Entry>,
        content: Vec<Statement>,
    },
    /// `<Point x: 1>`, where `class` is the `Item` or `Local` that holds the object type.
    Object {
        class: ExprId,
        fields: Vec<Entry>,
        content: Vec<Statement>,
    },
    /// `*operand`
    Spread(ExprId),

    Unary {
        operator: UnaryOperator,
        operand: ExprId,
    },
    Binary {
        operator: BinaryOperator,
        left: ExprId,
        right: ExprId,
    },
    And(ExprId, ExprId),
    Or(ExprId, ExprId),

    Member {
        base: ExprId,
        name: Name,
    },
    /// `base[i]`, `base.0`, a slice, a child query or a mask; `base[i, j]` has several indices.
    Index {
        base: ExprId,
        indices: Vec<ExprId>,
    },
    /// `len(base) - 1` for the innermost [`Expr::Index`] that has it among its indices (S7.2.2).
    Last,
    /// `.~~`, `./`, `.*` or `.**` on a value whose lineage the source does not show (S10.4, S10.5).
    Navigate {
        base: ExprId,
        step: PathStep,
    },
    /// `base?T`, or `base.?T` when it `includes_self`.
    Query {
        base: ExprId,
        pattern: TypeExprId,
        includes_self: bool,
    },

    /// The callee is known if it is an `Item` that is a function, a `Builtin` or a `Closure`.
    Call {
        callee: ExprId,
        arguments: Vec<Argument>,
    },
    /// `receiver.name(arguments)`: the receiver's own field or method if it has one (S12.3.3), else
    /// `fallback`, a `Builtin` or an `Item` of the prelude, with the receiver as first argument.
    MethodCall {
        receiver: Argument,
        name: Name,
        arguments: Vec<Argument>,
        fallback: Option<ExprId>,
    },
    /// `start(target, arguments)`, where `arguments` is an array (S13.1.1).
    Start {
        target: ExprId,
        arguments: Option<ExprId>,
    },

    /// `source |> body`, where the body uses `~` or `~#`.
    Pipe(Traversal),
    /// `source that body`
    Filter(Traversal),
    For(Box<For>),

    /// Runs the statements. The value is that of the last if it is an expression, else null.
    Block(Vec<Statement>),
    /// A block whose values are gathered as content (S16.7): one in a `fn` with several expressions, or
    /// one with declarations and then a loop.
    Content(Vec<Statement>),
    If {
        condition: ExprId,
        then: ExprId,
        otherwise: Option<ExprId>,
    },
    /// `value` is the `~` of the arms.
    Match {
        scrutinee: ExprId,
        value: LocalId,
        arms: Vec<MatchArm>,
    },
    While {
        condition: ExprId,
        body: ExprId,
    },
    Break,
    Continue,
    Return(Option<ExprId>),
    /// The target is a [`Place`](crate::Place).
    Assign {
        target: ExprId,
        value: ExprId,
    },

    Raise(ExprId),
    /// `operand^`
    Propagate(ExprId),
    /// `operand ^ { on_error } ~ { on_value }`; each arm comes with the local for its `^` or `~`.
    Handle {
        operand: ExprId,
        on_error: (LocalId, ExprId),
        on_value: Option<(LocalId, ExprId)>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Statement {
    /// `let`, `var` and a local `type`. A local function leaves only a `Let` for each variable of
    /// which it takes a snapshot.
    Let {
        local: LocalId,
        value: ExprId,
    },
    Expr(ExprId),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Entry {
    Field(Name, ExprId),
    /// `*: value`
    Spread(ExprId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Argument {
    pub value: ExprId,
    pub write_back: WriteBack,
}

/// Whether a call changes its argument. Unless it is `No`, the argument is a [`Place`](crate::Place).
/// What a callee writes to any other argument is dropped with that temporary.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum WriteBack {
    No,
    /// The callee is a function value or a method, or its parameter is `Forwarded`.
    Maybe,
    Yes,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Traversal {
    pub source: ExprId,
    /// `~`
    pub item: LocalId,
    /// `~#`, if the body uses it.
    pub key: Option<LocalId>,
    pub body: ExprId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct MatchArm {
    /// `None` for `default`.
    pub pattern: Option<TypeExprId>,
    pub body: ExprId,
}

/// The clauses apply in the order of these fields.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct For {
    pub sources: Vec<ForSource>,
    pub lets: Vec<(LocalId, ExprId)>,
    pub filter: Option<ExprId>,
    pub group: Option<Grouping>,
    pub order: Vec<OrderKey>,
    /// Like `limit`, evaluated once, outside the loop's scope.
    pub offset: Option<ExprId>,
    pub limit: Option<Limit>,
    pub body: ExprId,
    /// `for x in xs { .. }` or `for (x in xs) { .. }`, which in a `pn` runs for its effects (S16.6.5).
    pub has_block_body: bool,
}

/// `key, value in source`. `for (k at m)` has a `key` over `Keys::Names`, and no `value`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ForSource {
    pub key: Option<LocalId>,
    pub value: Option<LocalId>,
    pub keys: Keys,
    pub source: ExprId,
    pub join: Option<Join>,
}

/// Which entries of a container a loop visits (S8.2).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Keys {
    All,
    /// `at`, or `k: symbol, v in`
    Names,
    /// `i: int, v in`
    Positions,
}

/// `on a == b and ..` (S14.1.3)
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Join {
    /// Each pair is a key of the earlier sources, then the key of this source that must equal it.
    pub keys: Vec<(ExprId, ExprId)>,
    /// `c? in ..`: a row without a match is kept, with null.
    pub is_optional: bool,
}

/// `group by key as name, .. into group` (S14.1.1)
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Grouping {
    pub keys: Vec<(Name, ExprId)>,
    pub into: LocalId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct OrderKey {
    pub key: ExprId,
    pub is_descending: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Limit {
    pub count: ExprId,
    /// `limit last n`
    pub from_end: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum UnaryOperator {
    Negate,
    Plus,
    Not,
    /// `operand is nan`
    IsNan,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BinaryOperator {
    Add,
    Subtract,
    Multiply,
    Divide,
    /// `div`
    IntegerDivide,
    Remainder,
    Power,
    /// `++`
    Concat,
    Compare(Comparison),
    /// `eq ne lt le gt ge` (S10.2.2)
    CompareEach(Comparison),
    /// `to`
    Range,
    /// `|`, on sets or types
    Union,
    /// `&`
    Intersect,
    /// `!`
    Exclude,
    /// The right side is a type, or any other value, which then stands for itself.
    Is,
    In,
    At,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}
