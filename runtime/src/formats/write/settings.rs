//! INI files and Java properties. An array of scalars is joined with commas; deeper values have no form.

use std::borrow::Cow;

use super::{
    Node, Options, Written, check_distinct_keys, key_text, repeated_key, unwritable, write_backslash_escape,
    write_unicode_escape,
};
use crate::Item;
use crate::formats::read::settings::{GLOBAL_SECTION, typed_value};
use crate::value::Map;

pub(crate) fn write_ini(out: &mut String, value: &Item, _: &Options<'_>) -> Written {
    out.push_str("; ini formatted output\n");
    let settings = settings_of(value)?;
    if settings.iter().all(|(_, value)| value.as_map().is_none()) {
        return write_ini_settings(out, &settings);
    }
    for (position, (name, section)) in sections_of(&settings)?.iter().enumerate() {
        if name.contains([']', '\r', '\n']) {
            return Err(unwritable(format!("{name:?} cannot be the name of an INI section")));
        }
        out.extend([if position > 0 { "\n[" } else { "[" }, name, "]\n"]);
        write_ini_settings(out, section)?;
    }
    Ok(())
}

/// The settings outside any section are gathered in one, since other readers refuse a section that is repeated.
fn sections_of(settings: &Map) -> Result<Vec<(Cow<'_, str>, Map)>, Item> {
    let (mut sections, mut global_position) = (Vec::new(), None);
    for (key, value) in settings.iter() {
        let entries = match value.as_map() {
            Some(section) if key_text(key) != GLOBAL_SECTION => {
                sections.push((key_text(key), section.clone()));
                continue;
            }
            Some(section) => section.iter().collect(),
            None => vec![(key, value)],
        };
        let position = *global_position.get_or_insert(sections.len());
        if position == sections.len() {
            sections.push((GLOBAL_SECTION.into(), Map::new()));
        }
        let (_, global) = &mut sections[position];
        for (key, value) in entries {
            if global.get(key).is_some() {
                return Err(repeated_key(&key_text(key)));
            }
            global.insert(key, value.clone());
        }
    }
    Ok(sections)
}

fn write_ini_settings(out: &mut String, settings: &Map) -> Written {
    check_distinct_keys(settings)?;
    settings.iter().try_for_each(|(key, value)| write_ini_setting(out, &key_text(key), value))
}

fn write_ini_setting(out: &mut String, key: &str, value: &Item) -> Written {
    if key.is_empty() || key.trim() != key || key.starts_with(['[', ';', '#']) || key.contains(['=', '\r', '\n']) {
        return Err(unwritable(format!("{key:?} cannot be the name of an INI setting")));
    }
    let (text, looks_typed) = setting_text(key, value)?;
    out.extend([key, "="]);
    if !looks_typed && text.trim() == text && !text.starts_with(['"', '\'']) && !text.contains([';', '#', '\r', '\n']) {
        out.push_str(&text);
    } else if text.ends_with('\\') {
        return Err(unwritable(format!("`{key}` needs quotes, and INI cannot quote text that ends with a backslash")));
    } else {
        out.extend(["\"", &text.replace('"', "\\\""), "\""]);
    }
    out.push('\n');
    Ok(())
}

pub(crate) fn write_properties(out: &mut String, value: &Item, _: &Options<'_>) -> Written {
    out.push_str("# Properties formatted output\n");
    for (key, value) in settings_of(value)?.iter() {
        let key = key_text(key);
        let (text, looks_typed) = setting_text(&key, value)?;
        key.chars().for_each(|character| write_property_character(out, character));
        out.push('=');
        let has_outer_space = text.starts_with(' ') || text.ends_with(' ');
        for (position, character) in text.char_indices() {
            match character {
                // With an escape in it, text such as "true" is read back as text.
                _ if position == 0 && looks_typed => write_unicode_escape(out, character),
                ' ' if !has_outer_space => out.push(' '),
                _ => write_property_character(out, character),
            }
        }
        out.push('\n');
    }
    Ok(())
}

/// Java reads a file of properties as Latin-1 or as UTF-8, depending on the call, so only ASCII is safe.
fn write_property_character(out: &mut String, character: char) {
    match character {
        '\\' | '=' | ':' | '#' | '!' | ' ' | '\t' | '\n' | '\u{c}' | '\r' => {
            write_backslash_escape(out, character as u8)
        }
        _ if character.is_ascii_graphic() => out.push(character),
        _ => write_unicode_escape(out, character),
    }
}

fn settings_of(value: &Item) -> Result<Map, Item> {
    let Node::Record(_, fields) = Node::of(value, 0)? else { return Ok(Map::from_iter([("value", value.clone())])) };
    check_distinct_keys(fields)?;
    Ok(fields.clone())
}

/// Also says whether the value is text that, left bare, would be read back as something else.
fn setting_text<'a>(key: &str, value: &'a Item) -> Result<(Cow<'a, str>, bool), Item> {
    let too_deep = || unwritable(format!("`{key}` nests deeper than a setting can"));
    Ok(match Node::of(value, 1)? {
        Node::Text(text) => {
            let looks_typed = !text.is_empty() && typed_value(&text).is_some();
            (text, looks_typed)
        }
        Node::List(items) => {
            let parts =
                items.iter().map(|item| Ok(Node::of(&item, 2)?.into_scalar_text().ok_or_else(too_deep)?.into_owned()));
            (parts.collect::<Result<Vec<_>, Item>>()?.join(",").into(), false)
        }
        other => (other.into_scalar_text().ok_or_else(too_deep)?, false),
    })
}
