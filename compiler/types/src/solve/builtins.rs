//! The types of builtins, read from the runtime's table.

use lambdac_runtime::table::{Builtin, Items};
use lambdac_runtime::value::{Kind, Kinds as RuntimeKinds};

use crate::lattice::{Kinds, Type};

/// What `row` can return, whatever its arguments are.
pub(crate) fn builtin_result(row: &Builtin) -> Type {
    let kinds = source_kinds(row.returns.kinds);
    match row.returns.items {
        Items::Of(items) if kinds.contains(Kinds::ARRAY) => {
            Type::of(kinds - Kinds::ARRAY).join(&Type::array(Type::of(source_kinds(items))))
        }
        Items::Of(_) | Items::OfFirstArgument => Type::of(kinds),
    }
}

/// The result of a builtin that selects from its first argument or reorders it.
pub(super) fn selection(row: &Builtin, first: &Type) -> Type {
    let possible = builtin_result(row);
    let is_selected_from =
        (Kinds::ARRAY | Kinds::STRING).contains(first.kinds()) && possible.kinds().contains(first.kinds());
    if is_selected_from { first.clone() } else { possible }
}

fn source_kinds(kinds: RuntimeKinds) -> Kinds {
    if kinds == RuntimeKinds::ANY { Kinds::all() } else { kinds.iter().map(source_kind).collect() }
}

fn source_kind(kind: Kind) -> Kinds {
    match kind {
        Kind::Null => Kinds::NULL,
        Kind::Bool => Kinds::BOOL,
        Kind::Int => Kinds::INT,
        Kind::Float => Kinds::FLOAT,
        Kind::Sized => {
            Kinds::I8 | Kinds::I16 | Kinds::I32 | Kinds::U8 | Kinds::U16 | Kinds::U32 | Kinds::F16 | Kinds::F32
        }
        Kind::Int64 => Kinds::I64,
        Kind::UInt64 => Kinds::U64,
        Kind::Integer => Kinds::INTEGER,
        Kind::Decimal => Kinds::DECIMAL,
        Kind::Complex => Kinds::COMPLEX,
        Kind::DateTime => Kinds::DATETIME,
        Kind::Path => Kinds::PATH,
        Kind::Symbol => Kinds::SYMBOL,
        Kind::String => Kinds::STRING,
        Kind::Binary => Kinds::BINARY,
        Kind::Range => Kinds::RANGE,
        Kind::Array => Kinds::ARRAY,
        Kind::Map => Kinds::MAP,
        Kind::Object => Kinds::OBJECT,
        Kind::Element => Kinds::ELEMENT,
        Kind::Type => Kinds::TYPE,
        Kind::Function => Kinds::FUNCTION,
        Kind::Error => Kinds::ERROR,
        Kind::Task => Kinds::TASK,
        Kind::Cell => Kinds::empty(),
    }
}
