//! Annotations as types of the lattice.

use lambdac_hir::{
    BaseType, Body, Effect, FieldType, FunctionId, Literal, Name, ObjectType, Passing, TypeExpr, TypeExprId,
};
use lambdac_runtime::types::Relation;

use crate::display::grouped;
use crate::groups::Summaries;
use crate::lattice::{Class, Kinds, Record, Type};
use crate::scheme::{Declared, Parameter, Signature};

#[derive(Clone, Copy)]
pub(crate) struct Annotations<'a> {
    pub(crate) body: &'a Body,
    pub(crate) summaries: &'a Summaries<'a>,
}

impl Annotations<'_> {
    /// A type that includes every member of the annotation.
    pub(crate) fn bound(self, annotation: TypeExprId) -> Type {
        match &self.body[annotation] {
            TypeExpr::Invalid | TypeExpr::Value(_) | TypeExpr::Negation(_) => Type::ANY,
            // A range of characters holds strings (S11.1.3).
            TypeExpr::Base(BaseType::Range) => Type::of(Kinds::RANGE).join(&Type::array(Type::STRING)),
            TypeExpr::Base(base) => Type::of(base_kinds(*base)),
            TypeExpr::Literal(literal) | TypeExpr::Range(literal, _) => Type::of(literal_kind(literal)),
            TypeExpr::Item(item) => self.summaries.of(item).members.clone(),
            TypeExpr::List(_) | TypeExpr::Array(_) => Type::of(Kinds::ARRAY),
            TypeExpr::Map(fields) => Type::map(Record::open(fields.iter().map(|field| self.field(field)).collect())),
            TypeExpr::Element { .. } => Type::of(Kinds::ELEMENT),
            TypeExpr::Function { .. } => Type::of(Kinds::FUNCTION),
            TypeExpr::Optional(inner) => self.bound(*inner).or_null(),
            TypeExpr::Repeat(item, occurrence) if occurrence.is_bracketed => Type::array(self.bound(*item)),
            // `T*` and `T+` also match a lone item.
            TypeExpr::Repeat(item, _) => {
                let item = self.bound(*item);
                Type::array(item.clone()).join(&item).or_null()
            }
            TypeExpr::Union(members) => {
                members.iter().fold(Type::NEVER, |union, member| union.join(&self.bound(*member)).bounded())
            }
            TypeExpr::Intersection(base, _) | TypeExpr::Constrained { base, .. } => self.bound(*base),
            TypeExpr::Exclusion(base, excluded) => self.bound(*base).without(self.surely_matched(*excluded)),
            TypeExpr::Pattern { is_symbol, .. } => Type::of(if *is_symbol { Kinds::SYMBOL } else { Kinds::STRING }),
            TypeExpr::Object(object) => Type::object(self.class(object)),
        }
        .bounded()
    }

    /// The kinds of which every value is a member of the annotation.
    pub(crate) fn surely_matched(self, annotation: TypeExprId) -> Kinds {
        Kinds::from_runtime(lambdac_hir::Declared::of(self.body, annotation).extent(Relation::Membership).all)
    }

    pub(crate) fn declared(self, annotation: TypeExprId) -> Declared {
        Declared {
            bound: self.bound(annotation),
            text: self.text(annotation),
            names_error: self.names_error(annotation),
        }
    }

    /// S7.5.2: `any` admits an error but engages none. `any | error` does.
    pub(crate) fn names_error(self, annotation: TypeExprId) -> bool {
        if let TypeExpr::Union(members) = &self.body[annotation] {
            return members.iter().any(|member| self.names_error(*member));
        }
        let bound = self.bound(annotation);
        bound.kinds().contains(Kinds::ERROR) && !bound.is_vague()
    }

    /// The head of a function. Inference adds the variables, and the types of the defaults.
    pub(crate) fn signature(self, function: FunctionId) -> Signature {
        let function = &self.body[function];
        let parameters = function.parameters.iter().map(|parameter| {
            let local = &self.body[parameter.local];
            let when_omitted = if parameter.default.is_some() { Type::ANY } else { Type::NULL };
            let mut declared = local.declared.map(|annotation| self.declared(annotation));
            if let Some(declared) = declared.as_mut().filter(|_| parameter.is_optional) {
                declared.bound = declared.bound.or_null();
            }
            Parameter {
                name: local.name.clone(),
                variable: None,
                declared,
                when_omitted: parameter.is_optional.then_some(when_omitted),
                is_var: parameter.passing == Passing::Var,
            }
        });
        Signature {
            name: function.name.clone(),
            is_procedure: function.effect == Effect::Pn,
            parameters: parameters.collect(),
            is_variadic: function.rest.is_some(),
            declared_result: function.returns.map(|annotation| self.declared(annotation)),
            raises: function.raises.is_some(),
        }
    }

    fn text(self, annotation: TypeExprId) -> Name {
        match &self.body[annotation] {
            TypeExpr::Item(item) => item.name.clone(),
            TypeExpr::Base(BaseType::Range) => "range".into(),
            TypeExpr::Literal(Literal::String(text)) => format!("{text:?}").into(),
            TypeExpr::Literal(Literal::Symbol(name)) => format!("'{name}'").into(),
            TypeExpr::Optional(inner) => format!("{}?", grouped(self.text(*inner).into())).into(),
            TypeExpr::Repeat(item, _) => format!("{}[]", grouped(self.text(*item).into())).into(),
            TypeExpr::Union(members) => {
                members.iter().map(|member| self.text(*member)).collect::<Vec<_>>().join(" | ").into()
            }
            _ => self.bound(annotation).to_string().into(),
        }
    }

    /// An open record would not list a field of type `any`, so it gets the `any ! error` of a dynamic read (S11.4.3).
    fn field(self, field: &FieldType) -> (Name, Type) {
        let bound = self.bound(field.declared);
        let bound = if field.is_optional { bound.or_null() } else { bound };
        (field.name.clone(), if bound.is_any() { bound.without(Kinds::ERROR) } else { bound })
    }

    fn class(self, object: &ObjectType) -> Class {
        let base = object.base.map(|base| self.bound(base));
        let inherited = base.iter().flat_map(|base| &base.details().class).flat_map(|class| class.members.fields());
        let fields = object.fields.iter().map(|field| self.field(&field.field));
        let methods = object.methods.iter().filter_map(|&method| {
            let mut signature = self.signature(method);
            signature.parameters.remove(0);
            Some((signature.name.clone()?, signature.assuming(Type::ANY)))
        });
        let members = inherited.cloned().chain(fields).chain(methods).collect();
        Class::new(object.name.clone(), Record::open(members))
    }
}

pub(crate) fn literal_kind(literal: &Literal) -> Kinds {
    match literal {
        Literal::Null => Kinds::NULL,
        Literal::Bool(_) => Kinds::BOOL,
        Literal::Int(_) => Kinds::INT,
        Literal::Float(_) => Kinds::FLOAT,
        Literal::SizedInt(sized, _) => base_kinds(BaseType::SizedInt(*sized)),
        Literal::SizedFloat(sized, _) => base_kinds(BaseType::SizedFloat(*sized)),
        Literal::Integer(_) => Kinds::INTEGER,
        Literal::Decimal(_) => Kinds::DECIMAL,
        Literal::Imaginary(_) => Kinds::COMPLEX,
        Literal::String(_) => Kinds::STRING,
        Literal::Symbol(_) | Literal::QualifiedSymbol { .. } => Kinds::SYMBOL,
        Literal::Binary(_) => Kinds::BINARY,
        Literal::DateTime(_) => Kinds::DATETIME,
    }
}

pub(crate) fn base_kinds(base: BaseType) -> Kinds {
    Kinds::of_keyword(base.keyword())
}
