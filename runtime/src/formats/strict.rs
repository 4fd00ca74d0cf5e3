//! The options of `input`, `parse`, `format`, `output` and `fetch`, as a strict module passes them.

use super::catalog;
use super::options::Verb;
use crate::value::{Map, View, codes};
use crate::{Item, builtins};

builtins! {
    /// The options for the builtin `name`, or an error if it does not have one of them. A writer is told to keep every
    /// digit.
    op "strict_options" = strict_options(name, options) -> ANY;
}

fn strict_options(name: &Item, options: &Item) -> Item {
    let verb = name.as_str().and_then(Verb::of_builtin).expect("the lowering names a builtin that has options");
    let mut fields = match options.view() {
        View::Map(fields) => fields.clone(),
        View::Object(object) => object.fields().clone(),
        // The file's name may say XML.
        View::Null if verb == Verb::Output => Map::new(),
        // No other format rounds, and other text may be the pattern of a datetime.
        View::String(format) | View::Symbol(format) if catalog::canonical(format) == "xml" => {
            let mut fields = Map::new();
            fields.insert_name("type", options.clone());
            fields
        }
        _ => return options.clone(),
    };
    if let Some(objections) = verb.objections_to(&fields) {
        return Item::error(codes::UNDEFINED_FIELD, objections);
    }
    if matches!(verb, Verb::Format | Verb::Output) && fields.get_str("exact").is_none_or(Item::is_null) {
        fields.insert_name("exact", Item::TRUE);
    }
    fields.into()
}
