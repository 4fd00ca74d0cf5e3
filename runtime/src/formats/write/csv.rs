//! CSV and TSV from an array of maps, under a header of all their keys, or from an array of arrays.

use super::{Node, Options, Written, check_distinct_keys, unwritable};
use crate::Item;
use crate::formats::read::csv::tsv_has_quoting;
use crate::value::Map;

pub(crate) fn write(out: &mut String, value: &Item, options: &Options<'_>) -> Written {
    write_delimited(out, value, options, options.delimiter.unwrap_or(b','))
}

pub(crate) fn write_tabs(out: &mut String, value: &Item, options: &Options<'_>) -> Written {
    write_delimited(out, value, options, options.delimiter.unwrap_or(b'\t'))
}

fn write_delimited(out: &mut String, value: &Item, options: &Options<'_>, delimiter: u8) -> Written {
    let not_a_table = || unwritable("CSV is written from an array of maps or of arrays");
    let Node::List(rows) = Node::of(value, 0)? else { return Err(not_a_table()) };
    let (start, mut columns) = (out.len(), Map::new());
    for row in rows.iter() {
        if let Node::Record(_, fields) = Node::of(&row, 1)? {
            fields.iter().for_each(|(key, _)| columns.insert(key, Item::NULL));
        }
    }
    check_distinct_keys(&columns)?;
    let names: Vec<_> = columns.iter().map(|(name, _)| name.clone()).collect();
    if !names.is_empty() && options.has_header != Some(false) {
        write_row(out, names.iter().cloned(), delimiter, true)?;
    }
    for row in rows.iter() {
        match Node::of(&row, 1)? {
            Node::Record(_, fields) => {
                write_row(out, names.iter().map(|name| fields.get(name).cloned().into()), delimiter, false)?;
            }
            Node::List(fields) => write_row(out, fields.iter(), delimiter, false)?,
            Node::Null | Node::Literal(_) | Node::Text(_) | Node::Element(_) => return Err(not_a_table()),
        }
    }
    if delimiter == b'\t' && out[start..].contains('"') && !tsv_has_quoting(&out[start..]) {
        // A quoted first field tells a reader that the other quotes are no text.
        let end = out[start..].find(['\t', '\n']).map_or(out.len(), |length| start + length);
        out.insert(end, '"');
        out.insert(start, '"');
    }
    Ok(())
}

fn write_row(out: &mut String, fields: impl Iterator<Item = Item>, delimiter: u8, is_header: bool) -> Written {
    let start = out.len();
    for (position, field) in fields.enumerate() {
        if position > 0 {
            out.push(delimiter.into());
        }
        let text = Node::of(&field, 2)?.into_scalar_text();
        let text =
            text.ok_or_else(|| unwritable(format!("a CSV field cannot hold a {} value", field.kind().name())))?;
        // A reader guesses the delimiter and the header from the first row, so that row must not mislead it.
        let is_special =
            |byte| byte == delimiter || b"\"\r\n".contains(&byte) || (is_header && b",;\t|=".contains(&byte));
        let could_be_data = is_header && position == 0 && !text.starts_with(char::is_alphabetic);
        if could_be_data || text.bytes().any(is_special) || text.starts_with([' ', '\t', '\u{feff}']) {
            out.extend(["\"", &text.replace('"', "\"\""), "\""]);
        } else {
            out.push_str(&text);
        }
    }
    if out[start..].bytes().all(|byte| byte == delimiter) {
        // Without the quotes, this would be a blank row.
        out.insert_str(start, "\"\"");
    }
    out.push('\n');
    Ok(())
}
