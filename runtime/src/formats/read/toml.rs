//! TOML, from the `toml` crate's tree. That crate limits nesting, so converting the tree may recurse.

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::builder::Builder;
use super::{Malformed, Options, scalar};
use crate::Item;
use crate::datetime::DateTime;

pub(crate) fn read(text: &str, _: &Options<'_>) -> Result<Item, Malformed> {
    let root = DeTable::parse(text).map_err(|error| {
        Malformed::at(error.span().map_or(0, |span| span.start), format!("malformed TOML: {}", error.message()))
    })?;
    convert_table(&mut Builder::new(), root.get_ref())
}

fn convert_table(builder: &mut Builder, table: &DeTable<'_>) -> Result<Item, Malformed> {
    builder.begin_map();
    for (key, value) in table {
        let value = convert(builder, value)?;
        builder.key(key.get_ref());
        builder.value(value);
    }
    Ok(builder.end())
}

fn convert(builder: &mut Builder, value: &Spanned<DeValue<'_>>) -> Result<Item, Malformed> {
    let converted = match value.get_ref() {
        DeValue::String(text) => Some(builder.string(text)),
        DeValue::Boolean(value) => Some(Item::bool(*value)),
        DeValue::Integer(digits) if digits.radix() == 10 => scalar::number(digits.as_str()),
        DeValue::Integer(digits) => i64::from_str_radix(digits.as_str(), digits.radix()).ok().map(scalar::whole),
        DeValue::Float(digits) => digits.as_str().parse().ok().map(Item::float),
        DeValue::Datetime(moment) => DateTime::parse(&moment.to_string()).map(Item::wrap),
        DeValue::Array(items) => {
            Some(items.iter().map(|item| convert(builder, item)).collect::<Result<Vec<_>, _>>()?.into())
        }
        DeValue::Table(table) => Some(convert_table(builder, table)?),
    };
    converted.ok_or_else(|| {
        Malformed::at(value.span().start, format!("this {} is out of range", value.get_ref().type_str()))
    })
}
