//! `type` and `name`.

use super::{Keyword, Type, objects};
use crate::value::{Kind, View};
use crate::{Item, builtins};

builtins! {
    /// The type of a value: its keyword, or its object type.
    fn "type" = type_of(value) -> TYPE, SeesErrors;
    /// The tag of an element, or the name of a function, a type or an object's type; `null` for what has none (S15.4).
    fn "name" = name(value) -> SYMBOL | NULL;
}

fn type_of(value: &Item) -> Item {
    value.as_object().map_or_else(|| Type::Keyword(Keyword::of(value)).into(), |object| object.class().clone())
}

/// What a message calls the type of a value.
pub(crate) fn type_name(value: &Item) -> &str {
    let class_name = value.as_object().and_then(|object| objects::class_name(object).as_str());
    class_name.unwrap_or_else(|| Keyword::of(value).keyword())
}

fn name(value: &Item) -> Item {
    match value.view() {
        View::Symbol(_) => value.clone(),
        View::Element(element) => element.tag().clone(),
        View::Object(object) => objects::class_name(object).clone(),
        View::Function(function) => Item::clone(&function.info().name),
        _ => value.payload::<Type>().map_or(Item::NULL, Type::name),
    }
}

impl Type {
    fn name(&self) -> Item {
        match self {
            Type::Class(class) => class.name.clone(),
            Type::Record(record) if !record.name.is_null() => record.name.clone(),
            Type::Element(element) if !element.tag.is_null() => element.tag.clone(),
            Type::Reference(reference) => reference.name.clone(),
            _ => Item::symbol(self.family()),
        }
    }

    /// The keyword that the type prints as: that of its members, or `type` where they are of no one kind.
    pub(super) fn family(&self) -> &'static str {
        match self {
            Type::Keyword(Keyword::Date | Keyword::Time) => Kind::DateTime.name(),
            Type::Keyword(basic) => basic.normal_name(),
            Type::Literal(value) => Keyword::of(value).keyword(),
            Type::Tuple(_) => Kind::Array.name(),
            Type::Record(_) => Kind::Map.name(),
            Type::Element(_) => Kind::Element.name(),
            Type::Function(_) => Kind::Function.name(),
            Type::Class(_) => Kind::Object.name(),
            _ => Kind::Type.name(),
        }
    }
}
