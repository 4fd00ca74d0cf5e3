//! INI files and Java properties. An array of scalars is joined with commas; deeper values have no form.

use std::borrow::Cow;
use std::fmt::Write;

use super::{Node, Options, Written, key_text, unwritable, write_backslash_escape, write_escaped};
use crate::Item;
use crate::formats::read::settings::{GLOBAL_SECTION, typed_value};
use crate::value::Map;

pub(crate) fn write_ini(out: &mut String, value: &Item, _: &Options<'_>) -> Written {
    out.push_str("; ini formatted output\n");
    let settings = settings_of(value)?;
    let has_sections = settings.iter().any(|(_, value)| value.as_map().is_some());
    let mut section_in_effect = None;
    for (key, value) in settings.iter() {
        let (key, section) = (key_text(key), value.as_map());
        let name = if section.is_some() { key.clone() } else { GLOBAL_SECTION.into() };
        if has_sections && section_in_effect.as_ref() != Some(&name) {
            if name.contains([']', '\r', '\n']) {
                return Err(unwritable(format!("{name:?} cannot be the name of an INI section")));
            }
            out.extend([if section_in_effect.is_some() { "\n[" } else { "[" }, &name, "]\n"]);
            section_in_effect = Some(name);
        }
        match section {
            Some(section) => {
                section.iter().try_for_each(|(key, value)| write_ini_setting(out, &key_text(key), value))?
            }
            None => write_ini_setting(out, &key, value)?,
        }
    }
    Ok(())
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
    let is_special = |byte: u8| byte.is_ascii_control() || b"\\=:#!".contains(&byte);
    let escape = |out: &mut String, byte: u8| match byte {
        // Java has no `\b`.
        0x08 => out.push_str("\\u0008"),
        _ => write_backslash_escape(out, byte),
    };
    for (key, value) in settings_of(value)?.iter() {
        let key = key_text(key);
        let (text, looks_typed) = setting_text(&key, value)?;
        write_escaped(out, &key, |byte| is_special(byte) || byte == b' ', escape);
        out.push('=');
        let mut rest = &*text;
        if looks_typed {
            // With an escape in it, text such as "true" is read back as text.
            _ = write!(out, "\\u{:04x}", rest.as_bytes()[0]);
            rest = &rest[1..];
        }
        let has_outer_space = rest.starts_with(' ') || rest.ends_with(' ');
        write_escaped(out, rest, |byte| is_special(byte) || (has_outer_space && byte == b' '), escape);
        out.push('\n');
    }
    Ok(())
}

fn settings_of(value: &Item) -> Result<Map, Item> {
    Ok(match Node::of(value, 0)? {
        Node::Record(_, fields) => fields.clone(),
        _ => Map::from_iter([("value", value.clone())]),
    })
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
