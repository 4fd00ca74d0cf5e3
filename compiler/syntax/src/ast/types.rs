//! Type patterns (S11).

use super::{LiteralValue, SetOp, own_tokens};
use crate::SyntaxKind;

alternatives! {
    TypeExpr {
        Name(NameType),
        Literal(LiteralType),
        Paren(ParenType),
        Array(ArrayType),
        Map(MapType),
        Element(ElementType),
        Function(FunctionType),
        Occurrence(OccurrenceType),
        Range(RangeType),
        Not(NotType),
        Binary(BinaryType),
        Constrained(ConstrainedType),
        Island(PatternIsland),
    }
}

nodes! {
    /// `int` or `Point`
    NameType { name: one NameRef }

    /// `null`, `"a"`, `-1` or `nan`: the type of one value.
    LiteralType { is_negative: has Minus, literal: one Literal }

    /// `(T)`, or the tuple `(T, U)`
    ParenType { items: many TypeExpr }

    /// `[T, U]`: one type for each position (S11.1.1).
    ArrayType { items: many TypeExpr }

    /// `{a: T, b?: U}`
    MapType { fields: many FieldType }

    /// `name?: T`, in a map type or an element type. Only an attribute may have a default.
    FieldType { name: one Name, is_optional: has Question, ty: before Equal TypeExpr, default: after Equal TypeExpr }

    /// `<tag a: T, Content>`
    ElementType { tag: one QualifiedName, attributes: many FieldType, content: many TypeExpr }

    /// `fn (a: T) U^E`. Both parts are optional.
    FunctionType { param_list: one ParamList, return_type: one ReturnType }

    /// `T?`, `T+`, `T*`, `T[]` or `T[2, 5]`
    OccurrenceType { operand: one TypeExpr, occurrence: one Occurrence }

    /// The suffix of an [`OccurrenceType`] or a [`RepeatPattern`](super::RepeatPattern).
    Occurrence {}

    /// `1 to 10`
    RangeType { start: one TypeExpr, end: second TypeExpr }

    /// `!T`
    NotType { operand: one TypeExpr }

    /// `T | U`, `T & U` or `T ! U`
    BinaryType { left: one TypeExpr, right: second TypeExpr }

    /// `T that condition`
    ConstrainedType { base: one TypeExpr, condition: after ThatKeyword Expr }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum OccurrenceKind {
    /// `?`
    Optional,
    /// `+`
    OneOrMore,
    /// `*`
    ZeroOrMore,
    /// `[]`
    Array,
    /// `[n]`, `[n, m]` or `[n+]`
    Count { min: u32, max: Option<u32> },
}

impl Occurrence {
    pub fn kind(&self) -> OccurrenceKind {
        let has = |kind| own_tokens(&self.0).any(|token| token.kind() == kind);
        let mut counts = own_tokens(&self.0).filter_map(|token| token.text().parse().ok());
        match counts.next() {
            Some(min) if has(SyntaxKind::Plus) => OccurrenceKind::Count { min, max: None },
            Some(min) => OccurrenceKind::Count { min, max: counts.next().or(Some(min)) },
            None if has(SyntaxKind::Question) => OccurrenceKind::Optional,
            None if has(SyntaxKind::Plus) => OccurrenceKind::OneOrMore,
            None if has(SyntaxKind::Star) => OccurrenceKind::ZeroOrMore,
            None => OccurrenceKind::Array,
        }
    }
}

impl LiteralType {
    /// The value with its sign applied. Only an `int` or a `float` takes a sign.
    pub fn value(&self) -> Option<LiteralValue> {
        match (self.is_negative(), self.literal()?.value()?) {
            (false, value) => Some(value),
            (true, LiteralValue::Int(value)) => Some(LiteralValue::Int(-value)),
            (true, LiteralValue::Float(value)) => Some(LiteralValue::Float(-value)),
            (true, _) => None,
        }
    }
}

impl BinaryType {
    pub fn op(&self) -> SetOp {
        own_tokens(&self.0).find_map(|token| SetOp::from_token(token.kind())).expect("a binary type holds its operator")
    }
}
