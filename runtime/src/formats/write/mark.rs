//! Mark: a value's one-line form, with text escaped so that it can be read back.

use super::{Options, Written, check_depth, key_text, tag_of, write_quoted, write_separated};
use crate::value::{Map, View};
use crate::{Item, print};

pub(crate) fn write(out: &mut String, value: &Item, _: &Options<'_>) -> Written {
    write_node(out, value, 0)
}

fn write_node(out: &mut String, value: &Item, depth: usize) -> Written {
    check_depth(depth)?;
    match value.view() {
        View::String(text) => write_quoted(out, text, b'"'),
        View::Symbol(text) => write_quoted(out, text, b'\''),
        View::Array(items) => {
            out.push('[');
            write_separated(out, items.iter(), ", ", |out, item| write_node(out, &item, depth + 1))?;
            out.push(']');
        }
        View::Map(fields) => {
            out.push('{');
            write_fields(out, fields, depth)?;
            out.push('}');
        }
        View::Element(element) => {
            out.push('<');
            write_name(out, tag_of(element));
            write_fields(out, element.attributes(), depth)?;
            for (position, child) in element.children().iter().enumerate() {
                out.push_str(if position == 0 && element.attributes().is_empty() { " " } else { "; " });
                write_node(out, &child, depth + 1)?;
            }
            out.push('>');
        }
        View::Error(_) => return Err(value.clone()),
        _ => print::write_line_form(out, value),
    }
    Ok(())
}

fn write_fields(out: &mut String, fields: &Map, depth: usize) -> Written {
    write_separated(out, fields.iter(), ",", |out, (key, value)| {
        out.push(' ');
        write_name(out, &key_text(key));
        out.push_str(": ");
        write_node(out, value, depth + 1)
    })
}

fn write_name(out: &mut String, name: &str) {
    let is_bare = !name.is_empty() && name.chars().all(|next| next.is_alphanumeric() || "_-.".contains(next));
    if is_bare { out.push_str(name) } else { write_quoted(out, name, b'\'') }
}
