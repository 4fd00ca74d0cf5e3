//! Type expressions (S11.1).

use lambdac_syntax::ast::{self, HasRange, OccurrenceKind, SetOp};
use lambdac_syntax::{Code, Diagnostic, TextRange};

use super::Lowerer;
use super::bindings::Binding;
use super::literals::{convert, negated};
use super::names::with_suggestion;
use crate::{BaseType, DeclarationKind, Expr, FieldType, Literal, Name, Occurrence, TypeExpr, TypeExprId};

/// What other languages call a sized number, and what Lambda does. Upstream rejects these.
const FOREIGN_NUMBERS: [(&str, &str); 11] = [
    ("double", "float"),
    ("float32", "f32"),
    ("float64", "f64"),
    ("int8", "i8"),
    ("int16", "i16"),
    ("int32", "i32"),
    ("int64", "i64"),
    ("uint8", "u8"),
    ("uint16", "u16"),
    ("uint32", "u32"),
    ("uint64", "u64"),
];

const FOREIGN_NAMES: [(&str, &str); 4] = [("boolean", "bool"), ("long", "i64"), ("str", "string"), ("void", "null")];

/// What the type that is being lowered is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum TypeUse {
    /// A definition, or a type as a value.
    Value,
    Annotation,
    /// An `is`, a `match` arm or a query.
    Test,
}

/// The type that a keyword names. `path` is one only where a type is expected.
pub(super) fn base_type(name: &str) -> Option<BaseType> {
    match name {
        "f64" => Some(BaseType::Float),
        "int64" => base_type("i64"),
        "path" => None,
        _ => BaseType::from_name(name),
    }
}

impl Lowerer<'_> {
    pub(super) fn required_type(&mut self, type_expr: Option<ast::TypeExpr>, around: TextRange) -> TypeExprId {
        match type_expr {
            Some(type_expr) => self.type_expr(&type_expr),
            None => self.add_type(TypeExpr::Invalid, around),
        }
    }

    /// The declared type of a variable, a parameter, a result or an object's field.
    pub(super) fn annotation(&mut self, declared: &ast::TypeExpr) -> TypeExprId {
        let outer = std::mem::replace(&mut self.type_use, TypeUse::Annotation);
        let lowered = self.type_expr(declared);
        self.type_use = outer;
        match self.draft.body[lowered] {
            // `T*` and `T+` count occurrences, and one `T` is one occurrence.
            TypeExpr::Repeat(item, Occurrence { is_bracketed: false, .. })
                if matches!(self.draft.body[item], TypeExpr::Base(_) | TypeExpr::Item(_)) =>
            {
                self.add_type(TypeExpr::Union(vec![lowered, item]), declared.range())
            }
            _ => lowered,
        }
    }

    pub(super) fn type_expr(&mut self, type_expr: &ast::TypeExpr) -> TypeExprId {
        let range = type_expr.range();
        let lowered = match type_expr {
            ast::TypeExpr::Name(name) => match name.name() {
                Some(name) => return self.named_type(&name),
                None => TypeExpr::Invalid,
            },
            ast::TypeExpr::Island(island) => return self.pattern_type(island),
            ast::TypeExpr::Literal(_) => match literal_of(Some(type_expr.clone())) {
                Some(Literal::Null) => TypeExpr::Base(BaseType::Null),
                literal => literal.map_or(TypeExpr::Invalid, TypeExpr::Literal),
            },
            ast::TypeExpr::Paren(list) => match self.type_exprs(list.items()) {
                items if items.len() == 1 => return items[0],
                items => TypeExpr::List(items),
            },
            ast::TypeExpr::Array(array) => self.array_type(array),
            ast::TypeExpr::Map(map) => TypeExpr::Map(self.field_types(map.fields())),
            ast::TypeExpr::Element(element) => TypeExpr::Element {
                tag: element.tag().map(|tag| tag.text()).unwrap_or_default(),
                attributes: self.field_types(element.attributes()),
                content: self.type_exprs(element.content()),
            },
            ast::TypeExpr::Function(function) => self.function_type(function),
            ast::TypeExpr::Occurrence(repeated) => {
                let operand = self.required_type(repeated.operand(), range);
                match repeated.occurrence().map(|occurrence| occurrence.kind()) {
                    Some(OccurrenceKind::Optional) => TypeExpr::Optional(operand),
                    Some(kind) => TypeExpr::Repeat(operand, occurrence(kind)),
                    None => TypeExpr::Invalid,
                }
            }
            ast::TypeExpr::Range(bounds) => self.range_type(bounds),
            ast::TypeExpr::Not(negation) => TypeExpr::Negation(self.required_type(negation.operand(), range)),
            ast::TypeExpr::Binary(binary) => self.binary_type(binary),
            ast::TypeExpr::Constrained(constrained) => TypeExpr::Constrained {
                base: self.required_type(constrained.base(), range),
                predicate: self.predicate(constrained.condition(), range),
            },
        };
        self.add_type(lowered, range)
    }

    /// `[int]` is exactly one int (S11.1.1). But upstream lets any array pass for it in an annotation, where scripts
    /// therefore use it for `int[]`.
    fn array_type(&mut self, array: &ast::ArrayType) -> TypeExpr {
        let items = self.type_exprs(array.items());
        let (&[item], TypeUse::Annotation) = (&items[..], self.type_use) else { return TypeExpr::Array(items) };
        if matches!(self.draft.body[item], TypeExpr::Repeat(_, Occurrence { is_bracketed: false, .. })) {
            return TypeExpr::Array(items);
        }
        self.report(
            Diagnostic::warning(Code(201), "`[T]` is an array of exactly one item", array.range())
                .with_label("this is taken to mean any number of items")
                .with_hint("Write `T[]` for any number of items, or `T[1]` for one."),
        );
        TypeExpr::Repeat(item, occurrence(OccurrenceKind::Array))
    }

    fn type_exprs(&mut self, items: impl Iterator<Item = ast::TypeExpr>) -> Vec<TypeExprId> {
        items.map(|item| self.type_expr(&item)).collect()
    }

    fn field_types(&mut self, fields: impl Iterator<Item = ast::FieldType>) -> Vec<FieldType> {
        let lower = |field: ast::FieldType| FieldType {
            name: field.name().map(|name| name.text()).unwrap_or_default(),
            is_optional: field.is_optional(),
            declared: self.required_type(field.ty(), field.range()),
        };
        fields.map(lower).collect()
    }

    fn function_type(&mut self, function: &ast::FunctionType) -> TypeExpr {
        let parameter = |parameter: ast::Param| match parameter.ty() {
            Some(declared) => self.type_expr(&declared),
            None => {
                let named = parameter.name().and_then(|name| base_type(&name.text()));
                self.add_type(TypeExpr::Base(named.unwrap_or(BaseType::Any)), parameter.range())
            }
        };
        let parameters = function.param_list().iter().flat_map(|list| list.params()).map(parameter).collect();
        let (returns, raises) = self.result_types(function.return_type());
        TypeExpr::Function { parameters, returns, raises }
    }

    fn binary_type(&mut self, binary: &ast::BinaryType) -> TypeExpr {
        let range = binary.range();
        if binary.op() == SetOp::Union {
            let mut members = vec![binary.right()];
            let mut left = binary.left();
            while let Some(ast::TypeExpr::Binary(inner)) = &left
                && inner.op() == SetOp::Union
            {
                members.push(inner.right());
                left = inner.left();
            }
            members.push(left);
            return TypeExpr::Union(
                members.into_iter().rev().map(|member| self.required_type(member, range)).collect(),
            );
        }
        let (left, right) = (self.required_type(binary.left(), range), self.required_type(binary.right(), range));
        if binary.op() == SetOp::Intersect {
            TypeExpr::Intersection(left, right)
        } else {
            TypeExpr::Exclusion(left, right)
        }
    }

    /// S11.1.3
    fn range_type(&mut self, bounds: &ast::RangeType) -> TypeExpr {
        match (literal_of(bounds.start()), literal_of(bounds.end())) {
            (Some(Literal::String(start)), Some(Literal::String(end)))
                if only_character(&start).and(only_character(&end)).is_some() =>
            {
                TypeExpr::Range(Literal::String(start), Literal::String(end))
            }
            (Some(start), Some(end)) if is_number(&start) && is_number(&end) => TypeExpr::Range(start, end),
            _ => {
                self.report(invalid_bounds(bounds.range()));
                TypeExpr::Invalid
            }
        }
    }

    /// A type keyword always names its type here, even if a variable has that name.
    pub(super) fn named_type(&mut self, name: &ast::NameRef) -> TypeExprId {
        let (text, range) = (name.text(), name.range());
        let is_local = self.bindings.get(&text).is_some_and(|binding| !matches!(binding, Binding::Field(_)));
        let global = self.global(&text).filter(|_| !is_local);
        let is_type = |kind: &_| matches!(kind, DeclarationKind::TypeAlias | DeclarationKind::ObjectType(_));
        let lowered = match (base_type(&text).filter(|_| text != "int64"), global) {
            (Some(base), _) => TypeExpr::Base(base),
            (None, Some(global)) if is_type(global.kind) => {
                self.draft.body.references.push(global.id.clone());
                TypeExpr::Item(global.id)
            }
            (None, _) if text == "path" => TypeExpr::Base(BaseType::Path),
            (None, Some(global)) => TypeExpr::Value(self.global_expr(&global, range)),
            (None, None) => match self.defined_name(&text, range) {
                Some(value) if self.draft.body[value] == Expr::Invalid => TypeExpr::Invalid,
                Some(value) => TypeExpr::Value(value),
                None => self.unknown_type(&text, range),
            },
        };
        self.add_type(lowered, range)
    }

    /// Like any unknown name, this is a warning: it matches nothing in a test, and checks nothing elsewhere.
    fn unknown_type(&mut self, name: &Name, range: TextRange) -> TypeExpr {
        let own_name =
            |names: &[(&str, &'static str)]| names.iter().find(|(foreign, _)| foreign == name).map(|pair| pair.1);
        let title = format!("unknown type `{name}`");
        if let Some(own) = own_name(&FOREIGN_NUMBERS) {
            self.report(with_suggestion(Diagnostic::error(Code(204), title, range), Some(own)));
            return TypeExpr::Invalid;
        }
        if self.scope.is_incomplete {
            return TypeExpr::Invalid;
        }
        let is_tested = self.type_use == TypeUse::Test;
        let label = if is_tested { "nothing matches this" } else { "this is not checked" };
        let warning = Diagnostic::warning(Code(204), title, range).with_label(label);
        self.report(match own_name(&FOREIGN_NAMES) {
            Some(own) => with_suggestion(warning, Some(own)),
            None if is_tested && name == "_" => warning.with_hint("The arm for all other values is `default:`."),
            None => self.with_definition_hint(warning, name),
        });
        if is_tested { self.empty_type(range) } else { TypeExpr::Base(BaseType::Any) }
    }

    fn empty_type(&mut self, range: TextRange) -> TypeExpr {
        TypeExpr::Negation(self.add_type(TypeExpr::Base(BaseType::Any), range))
    }

    /// The type of an `is`, a `match` arm or a query.
    pub(super) fn tested_type(&mut self, type_expr: Option<ast::TypeExpr>, around: TextRange) -> TypeExprId {
        let outer = std::mem::replace(&mut self.type_use, TypeUse::Test);
        let lowered = self.required_type(type_expr, around);
        self.type_use = outer;
        lowered
    }
}

fn literal_of(type_expr: Option<ast::TypeExpr>) -> Option<Literal> {
    let ast::TypeExpr::Literal(type_expr) = type_expr? else { return None };
    let literal = convert(type_expr.literal()?.value()?);
    if type_expr.is_negative() { negated(&literal) } else { Some(literal) }
}

fn is_number(literal: &Literal) -> bool {
    matches!(literal, Literal::Int(_) | Literal::Float(_) | Literal::SizedInt(..) | Literal::Integer(_))
}

pub(super) fn only_character(text: &str) -> Option<char> {
    let mut characters = text.chars();
    characters.next().filter(|_| characters.next().is_none())
}

pub(super) fn occurrence(kind: OccurrenceKind) -> Occurrence {
    let (min, max, is_bracketed) = match kind {
        OccurrenceKind::Optional => (0, Some(1), false),
        OccurrenceKind::OneOrMore => (1, None, false),
        OccurrenceKind::ZeroOrMore => (0, None, false),
        OccurrenceKind::Array => (0, None, true),
        OccurrenceKind::Count { min, max } => (min, max, true),
    };
    Occurrence { min, max, is_bracketed }
}

pub(super) fn invalid_bounds(range: TextRange) -> Diagnostic {
    Diagnostic::error(Code(116), "invalid bounds of a range", range)
        .with_message("The bounds are two integers, or two strings of one character each.")
        .with_hint("Write a range such as `1 to 9` or `\"a\" to \"z\"`.")
}
