//! Types as written, with names resolved. Code inside a type is always a function of its own.

use crate::{ExprId, FunctionId, ItemId, Literal, Name, SizedFloat, SizedInt, TypeExprId};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum TypeExpr {
    /// Stands where an error was reported.
    Invalid,
    Base(BaseType),
    /// The type whose one member is this value.
    Literal(Literal),
    /// `1 to 10` or `"a" to "z"` (S11.1.3)
    Range(Literal, Literal),
    /// A top-level `type`.
    Item(ItemId),
    /// A name whose value is known only at run time: a local, or a top-level `let`.
    Value(ExprId),
    /// `(int, string)`
    List(Vec<TypeExprId>),
    /// `[int, string*]`, matched position by position (S11.1.1).
    Array(Vec<TypeExprId>),
    Map(Vec<FieldType>),
    Element {
        tag: Name,
        attributes: Vec<FieldType>,
        content: Vec<TypeExprId>,
    },
    Function {
        parameters: Vec<TypeExprId>,
        returns: Option<TypeExprId>,
        raises: Option<TypeExprId>,
    },
    /// `T?`
    Optional(TypeExprId),
    /// `T*`, `T+`, `T[]`, `T[n]`, `T[n+]` and `T[n, m]`
    Repeat(TypeExprId, Occurrence),
    /// `A | B | ..`; also `T^E` anywhere but on a result (S7.4.2).
    Union(Vec<TypeExprId>),
    Intersection(TypeExprId, TypeExprId),
    /// `A ! B`
    Exclusion(TypeExprId, TypeExprId),
    /// `!T`
    Negation(TypeExprId),
    /// `base that predicate`
    Constrained {
        base: TypeExprId,
        predicate: FunctionId,
    },
    /// `\(..)` or `\symbol(..)` (S11.1.2)
    Pattern {
        is_symbol: bool,
        pattern: Pattern,
    },
    /// Only as the whole of a `type` declaration.
    Object(Box<ObjectType>),
}

/// The type keywords. `int64` is `SizedInt(I64)`, and `f64` is `Float`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum BaseType {
    Any,
    Null,
    Error,
    Bool,
    Int,
    Integer,
    Float,
    Decimal,
    Complex,
    Number,
    SizedInt(SizedInt),
    SizedFloat(SizedFloat),
    String,
    Symbol,
    Binary,
    DateTime,
    Date,
    Time,
    Path,
    Range,
    List,
    Array,
    Map,
    Element,
    Entity,
    Object,
    Function,
    Type,
}

const KEYWORDS: [(&str, BaseType); 36] = [
    ("any", BaseType::Any),
    ("null", BaseType::Null),
    ("error", BaseType::Error),
    ("bool", BaseType::Bool),
    ("int", BaseType::Int),
    ("integer", BaseType::Integer),
    ("float", BaseType::Float),
    ("decimal", BaseType::Decimal),
    ("complex", BaseType::Complex),
    ("number", BaseType::Number),
    ("string", BaseType::String),
    ("symbol", BaseType::Symbol),
    ("binary", BaseType::Binary),
    ("datetime", BaseType::DateTime),
    ("date", BaseType::Date),
    ("time", BaseType::Time),
    ("path", BaseType::Path),
    ("range", BaseType::Range),
    ("list", BaseType::List),
    ("array", BaseType::Array),
    ("map", BaseType::Map),
    ("element", BaseType::Element),
    ("entity", BaseType::Entity),
    ("object", BaseType::Object),
    ("function", BaseType::Function),
    ("type", BaseType::Type),
    ("i8", BaseType::SizedInt(SizedInt::I8)),
    ("i16", BaseType::SizedInt(SizedInt::I16)),
    ("i32", BaseType::SizedInt(SizedInt::I32)),
    ("i64", BaseType::SizedInt(SizedInt::I64)),
    ("u8", BaseType::SizedInt(SizedInt::U8)),
    ("u16", BaseType::SizedInt(SizedInt::U16)),
    ("u32", BaseType::SizedInt(SizedInt::U32)),
    ("u64", BaseType::SizedInt(SizedInt::U64)),
    ("f16", BaseType::SizedFloat(SizedFloat::F16)),
    ("f32", BaseType::SizedFloat(SizedFloat::F32)),
];

impl BaseType {
    pub fn name(self) -> &'static str {
        KEYWORDS.iter().find(|(_, base)| *base == self).expect("every base type has a keyword").0
    }

    pub(crate) fn from_name(name: &str) -> Option<BaseType> {
        KEYWORDS.iter().find(|(keyword, _)| *keyword == name).map(|(_, base)| *base)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct FieldType {
    pub name: Name,
    /// `name?: T`: the field may be absent (S16.9.5).
    pub is_optional: bool,
    pub declared: TypeExprId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Occurrence {
    pub min: u32,
    pub max: Option<u32>,
    /// Written `T[..]`, as against `T*` or `T+`.
    pub is_bracketed: bool,
}

/// The inside of a string or symbol pattern.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Pattern {
    Text(Name),
    Range(char, char),
    Class(CharacterClass),
    /// Another pattern or a union of literals, by name: a `TypeExpr::Item` or `TypeExpr::Value`.
    Named(TypeExprId),
    Sequence(Vec<Pattern>),
    Union(Vec<Pattern>),
    Intersection(Box<Pattern>, Box<Pattern>),
    Exclusion(Box<Pattern>, Box<Pattern>),
    Negation(Box<Pattern>),
    Repeat {
        pattern: Box<Pattern>,
        min: u32,
        max: Option<u32>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CharacterClass {
    /// `d`
    Digit,
    /// `w`
    Word,
    /// `s`
    Space,
    /// `a`
    Letter,
    /// `.`; `...` is any number of these.
    Any,
}

/// `type Name : Base { .. }`, without what it inherits.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ObjectType {
    pub name: Name,
    /// A `TypeExpr::Item` or `TypeExpr::Value` that is an object type.
    pub base: Option<TypeExprId>,
    pub fields: Vec<ObjectField>,
    pub content: Vec<TypeExprId>,
    /// The predicates of the `that` clauses on the whole object.
    pub constraints: Vec<FunctionId>,
    pub methods: Vec<FunctionId>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ObjectField {
    pub field: FieldType,
    /// A function without parameters.
    pub default: Option<FunctionId>,
}
