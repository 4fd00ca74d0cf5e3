//! Object types: nominal, with defaults, methods and one base (S11.3.1).

use std::cell::Cell;
use std::rc::Rc;

use super::admission::admit_at;
use super::construct::declared_fields;
use super::{Field, Keyword, Type};
use crate::errors::wrong_argument;
use crate::number::NumberType;
use crate::value::{Array, Kind, Map, Name, Object, Shape, codes};
use crate::{Item, builtins, print};

builtins! {
    /// `type name : base {..}`. Three maps by name hold the types, the functions that give the defaults, and the
    /// methods, which take the object first. `binder(method, object)` makes a method into a value.
    op "type_object" = type_object(name, base, fields, defaults, methods, binder) -> TYPE | ERROR;
    /// `<Class name: value, ..>`.
    op "new_object" = new_object(class, own given) -> OBJECT | ERROR;
    /// The same, from exactly the type's fields, in its order and already admitted.
    op "object_of" = object_of(class, own fields) -> OBJECT;
    /// The value as that field of the object type represents it, or an error.
    op "admit_member" = admit_member(value, class, name) -> ANY;
    /// `true` only if the object's field would admit what `++` makes of an array of parts.
    op "admits_joined" = admits_joined(object, name, parts) -> BOOL;
    /// The method of this name, if the receiver is an object that has one.
    op "method_of" = method_of(receiver, name) -> FUNCTION | NULL;
    /// Calls a method with the receiver and an array of the other arguments.
    op "call_method" = call_method(method, receiver, arguments) -> ANY, Effectful;
}

/// Each part includes what is inherited.
pub(crate) struct Class {
    pub(super) name: Item,
    /// Tells apart two classes of one name.
    pub(super) serial: u64,
    base: Option<Rc<Class>>,
    pub(super) fields: Vec<Field>,
    shape: Cell<&'static Shape>,
    defaults: Map,
    methods: Map,
    binder: Item,
}

thread_local!(static CLASSES_MADE: Cell<u64> = const { Cell::new(0) });

fn type_object(
    name: &Item,
    base: &Item,
    fields: &Item,
    defaults: &Item,
    methods: &Item,
    binder: &Item,
) -> Result<Type, Item> {
    let base = if base.is_null() { None } else { Some(class_argument(name, base)?) };
    let mut all_fields = base.as_ref().map_or_else(Vec::new, |base| base.fields.clone());
    for field in declared_fields(fields, &Item::NULL) {
        match all_fields.iter_mut().find(|inherited| inherited.name.as_str() == field.name.as_str()) {
            Some(inherited) => *inherited = field,
            None => all_fields.push(field),
        }
    }
    let names: Vec<Name> = all_fields.iter().map(|field| Name::new(field.name.as_str().unwrap_or_default())).collect();
    Ok(Type::Class(Rc::new(Class {
        name: name.clone(),
        serial: CLASSES_MADE.replace(CLASSES_MADE.get() + 1),
        fields: all_fields,
        shape: Cell::new(Shape::new(&names)),
        defaults: overridden(base.as_ref().map(|base| &base.defaults), defaults),
        methods: overridden(base.as_ref().map(|base| &base.methods), methods),
        binder: binder.clone(),
        base,
    })))
}

fn class_argument(user: &Item, value: &Item) -> Result<Rc<Class>, Item> {
    match value.payload::<Type>().map(Type::resolved) {
        Some(Type::Class(ref class)) => Ok(Rc::clone(class)),
        _ => Err(wrong_argument(user.as_str().unwrap_or("<..>"), "an object type", value)),
    }
}

fn overridden(inherited: Option<&Map>, own: &Item) -> Map {
    let Some(mut members) = inherited.cloned() else { return own.as_map().cloned().unwrap_or_default() };
    own.as_map().into_iter().flat_map(Map::iter).for_each(|(name, member)| members.insert(name, member.clone()));
    members
}

/// A field that is neither given nor has a default is `null`, whatever its type, and so may be given as `null`.
fn new_object(class_value: &Item, given: Item) -> Result<Object, Item> {
    let Some(Type::Class(class)) = class_value.payload() else {
        return new_object(&Type::Class(class_argument(&Item::NULL, class_value)?).into(), given);
    };
    let given = given.into_map().expect("the lowering passes the fields as a map");
    let is_whole = given.shaped().is_some_and(|(shape, values)| class.has_shape(shape) && class.plainly_admits(values));
    Ok(Object::new(class_value.clone(), if is_whole { given } else { class.admit_fields(&given)? }))
}

fn object_of(class: &Item, fields: Item) -> Object {
    Object::new(class.clone(), fields.into_map().expect("the lowering passes the fields as a map"))
}

fn method_of(receiver: &Item, name: &Item) -> Option<Item> {
    class_of(receiver.as_object()?).methods.get(name).cloned()
}

/// `object.name` as a function that has captured the object as it is now.
pub(crate) fn bound_method(object: &Object, name: &Item) -> Option<Item> {
    let class = class_of(object);
    Some(class.binder.as_closure()?.call(vec![class.methods.get(name)?.clone(), object.clone().into()]))
}

fn call_method(method: &Item, receiver: &Item, arguments: &Item) -> Item {
    let Some(function) = method.as_closure() else { return method.not_callable() };
    if function.info().written_parameters != 0 {
        let message = "this method changes its object or an argument, so it must be called as `object.method(..)`";
        return Item::error(codes::INVALID_OPERATION, message);
    }
    function
        .call([receiver.clone()].into_iter().chain(arguments.as_array().into_iter().flat_map(Array::iter)).collect())
}

/// The value that a write of `object.name` stores. Unlike a map, an object has only the fields of its type.
pub(crate) fn admit_field(object: &Item, name: &Item, value: Item) -> Result<Item, Item> {
    admit_member(&value, object.as_object().expect("the caller checked the kind").class(), name)
}

fn admit_member(value: &Item, class: &Item, name: &Item) -> Result<Item, Item> {
    let class = as_class(class);
    let Some(field) = class.field(name) else {
        let message = format!("`{}` has no field `{}`", print::text(&class.name), print::text(name));
        return Err(Item::error(codes::UNDEFINED_FIELD, message));
    };
    class.admit(field, value)
}

/// The type of an object's field, and what an error calls that field.
pub(super) fn declared_field<'a>(
    object: &'a Item,
    name: &Item,
) -> Option<(&'a Type, impl FnOnce() -> String + use<'a>)> {
    let class = class_of(object.as_object()?);
    let field = class.field(name)?;
    Some((&field.declared, || class.boundary(field)))
}

fn admits_joined(object: &Item, name: &Item, parts: &Item) -> bool {
    let class = class_of(object.as_object().expect("the lowering checked the kind"));
    let Some(field) = class.field(name) else { return false };
    let parts = parts.as_array().expect("the lowering passes an array");
    let are_arrays = || parts.iter().all(|part| part.kind() == Kind::Array);
    let admits = |declared: &Type| match declared {
        Type::Keyword(Keyword::Any) => true,
        Type::Keyword(Keyword::Kind(Kind::Array)) => are_arrays(),
        Type::Keyword(Keyword::Kind(Kind::String)) => {
            parts.get(0).is_some_and(|first| first.kind() == Kind::String) && !parts.iter().any(|part| part.is_error())
        }
        Type::Repeat(repeat) if repeat.counts == (0..=usize::MAX) => {
            are_arrays() && parts.iter().all(|part| admit_at(&part, declared, String::new).is_ok())
        }
        _ => false,
    };
    field.declared.alternatives().iter().any(admits)
}

pub(crate) fn class_name(object: &Object) -> &Item {
    &class_of(object).name
}

fn class_of(object: &Object) -> &Class {
    as_class(object.class())
}

fn as_class(value: &Item) -> &Class {
    match value.payload() {
        Some(Type::Class(class)) => class,
        _ => unreachable!("only an object type has objects"),
    }
}

impl Class {
    pub(super) fn has_instance(&self, object: &Object) -> bool {
        std::iter::successors(Some(class_of(object)), |class| class.base.as_deref())
            .any(|class| std::ptr::eq(class, self))
    }

    fn field(&self, name: &Item) -> Option<&Field> {
        Some(&self.fields[self.shape.get().position(name.as_text()?)?])
    }

    /// A compiled program has its own copy of each shape, which is adopted so that the next test is one comparison.
    fn has_shape(&self, shape: &'static Shape) -> bool {
        let own = self.shape.get();
        let texts = |shape: &'static Shape| shape.names().iter().map(|name| name.as_str());
        let is_same = std::ptr::eq(shape, own) || texts(shape).eq(texts(own));
        self.shape.set(if is_same { shape } else { own });
        is_same
    }

    /// Whether the kind of each field's value shows that it needs no check and no conversion.
    fn plainly_admits(&self, values: &[Item]) -> bool {
        self.fields.iter().zip(values).all(|(field, value)| match field.declared {
            Type::Keyword(Keyword::Any) => true,
            Type::Keyword(Keyword::Kind(kind)) => value.kind() == kind,
            Type::Keyword(Keyword::Numeric(NumberType::Int)) => value.kind() == Kind::Int,
            Type::Keyword(Keyword::Numeric(NumberType::Float)) => value.kind() == Kind::Float,
            _ => false,
        })
    }

    fn admit_fields(&self, given: &Map) -> Result<Map, Item> {
        let mut fields = Map::with_shape(self.shape.get(), []);
        for (position, field) in self.fields.iter().enumerate() {
            let default = || Some(self.defaults.get(&field.name)?.as_closure()?.call(Vec::new()));
            if let Some(value) = given.get(&field.name).cloned().or_else(default).filter(|value| !value.is_null()) {
                *fields.value_at_mut(position) = self.admit(field, &value)?;
            }
        }
        Ok(fields)
    }

    fn admit(&self, field: &Field, value: &Item) -> Result<Item, Item> {
        admit_at(value, &field.declared, || self.boundary(field))
    }

    fn boundary(&self, field: &Field) -> String {
        format!("field `{}` of `{}`", print::text(&field.name), print::text(&self.name))
    }
}
