//! A doctype's declarations. Those of entities take effect, and the others are only kept.

use super::characters::{check_name, is_space};
use super::entities::Entities;
use super::{Refusal, instruction, leaf, split_quoted, split_word};
use crate::Item;
use crate::formats::read::{element, text_attributes};
use crate::value::Map;

/// The declarations between the doctype's brackets. A doctype without them leaves no node.
pub(super) fn read(doctype: &str, entities: &mut Entities) -> Result<Option<Item>, Refusal> {
    let subset = split_outside_quotes(doctype, '[');
    let (name, external_id) = split_word(subset.map_or(doctype, |(head, _)| head));
    check_name(name)?;
    entities.has_external_subset = !external_id.is_empty();
    let Some((_, subset)) = subset else { return Ok(None) };
    let mut rest = subset.trim_matches(is_space).strip_suffix(']').ok_or("the doctype must end with `]>`")?;
    let mut declarations = Vec::new();
    while !rest.is_empty() {
        let after = if let Some((comment, after)) = split_enclosed(rest, "<!--", "-->") {
            declarations.push(leaf("!--", comment));
            after
        } else if let Some((content, after)) = split_enclosed(rest, "<?", "?>") {
            declarations.push(instruction(content)?);
            after
        } else if let Some((parameter_entity, after)) = split_enclosed(rest, "%", ";") {
            check_name(parameter_entity)?;
            entities.has_external_subset = true;
            after
        } else {
            let markup = rest.strip_prefix("<!").and_then(|markup| split_outside_quotes(markup, '>'));
            let (content, after) = markup.ok_or("the doctype holds something that is no declaration")?;
            declarations.push(declaration(content, entities)?);
            after
        };
        rest = after.trim_start_matches(is_space);
    }
    Ok(Some(element("!DOCTYPE", Map::new(), declarations)))
}

fn declaration(content: &str, entities: &mut Entities) -> Result<Item, Refusal> {
    let (name, definition) = match split_word(content) {
        ("ENTITY", body) => split_word(body),
        (keyword @ ("ELEMENT" | "ATTLIST" | "NOTATION"), body) => return Ok(leaf(&format!("!{keyword}"), body)),
        (other, _) => return Err(format!("there is no declaration `<!{other}`")),
    };
    if name != "%" {
        check_name(name)?;
    }
    let (value, kind) = match split_quoted(definition) {
        Some((literal, after)) if after.chars().all(is_space) => {
            entities.declare_internal(name, literal)?;
            (literal, "internal")
        }
        None if name == "%" => (definition, "external"),
        None if matches!(split_word(definition).0, "SYSTEM" | "PUBLIC") => {
            entities.declare_external(name);
            (definition, "external")
        }
        _ => return Err(format!("the entity `{name}` needs one value in quotes")),
    };
    Ok(element("!ENTITY", text_attributes(&[("name", name), ("value", value), ("type", kind)]), Vec::new()))
}

fn split_enclosed<'a>(text: &'a str, opening: &str, closing: &str) -> Option<(&'a str, &'a str)> {
    text.strip_prefix(opening)?.split_once(closing)
}

fn split_outside_quotes(text: &str, separator: char) -> Option<(&str, &str)> {
    let mut rest = text;
    loop {
        rest = &rest[rest.find([separator, '"', '\''])?..];
        if let Some(after) = rest.strip_prefix(separator) {
            return Some((&text[..text.len() - rest.len()], after));
        }
        rest = split_quoted(rest)?.1;
    }
}
