//! CSV and TSV (RFC 4180): an array of maps under a header, or else of arrays. Fields are strings, or `null` if empty.

mod dialect;
mod header;
mod rows;

use rustc_hash::FxHashSet;

use self::dialect::Dialect;
pub(crate) use self::dialect::tsv_has_quoting;
use self::header::Sample;
use self::rows::Rows;
use super::{Malformed, Options};
use crate::Item;
use crate::value::{Array, Map, Name, Shape};

pub(crate) fn read(text: &str, options: &Options<'_>) -> Result<Item, Malformed> {
    read_delimited(text, options, options.delimiter)
}

pub(crate) fn read_tabs(text: &str, options: &Options<'_>) -> Result<Item, Malformed> {
    read_delimited(text, options, options.delimiter.or(Some(b'\t')))
}

fn read_delimited(text: &str, options: &Options<'_>, delimiter: Option<u8>) -> Result<Item, Malformed> {
    if text.is_empty() {
        return Ok(Item::NULL);
    }
    // Excel can name the delimiter on a line of its own.
    let (named, mut start) = match *text.as_bytes() {
        [b's', b'e', b'p', b'=', named, b'\r', b'\n', ..] => (Some(named), 7),
        [b's', b'e', b'p', b'=', named, b'\r' | b'\n', ..] => (Some(named), 6),
        _ => (None, 0),
    };
    start += text[start..].split_inclusive('\n').take(options.skipped_lines).map(str::len).sum::<usize>();
    let dialect = Dialect::of(&text[start..], delimiter.or(named), options);
    let rows = Rows::new(text, start, dialect);
    let has_header = match options.has_header {
        Some(has_header) => has_header,
        None => {
            let sample = Sample::of(text, rows.ahead(), dialect);
            sample.check_for_title(options)?;
            if options.delimiter.is_none() {
                sample.check_delimiter(options);
            }
            sample.has_header()
        }
    };
    Ok(if has_header { read_records(rows)? } else { read_arrays(rows)? }.into())
}

fn read_arrays(mut rows: Rows<'_>) -> Result<Array, Malformed> {
    let (mut fields, mut table) = (Vec::new(), Array::new());
    while rows.read_row(&mut fields)?.is_some() {
        table.push(Array::from_iter(fields.drain(..)).into());
    }
    Ok(table)
}

fn read_records(mut rows: Rows<'_>) -> Result<Array, Malformed> {
    let (mut fields, mut table) = (Vec::new(), Array::new());
    let Some(start) = rows.read_row(&mut fields)? else { return Ok(table) };
    let margin = margin_width(&fields, rows.ahead())?;
    let keys = column_keys(&fields[margin..], start)?;
    let full_shape = shape_of(&keys);
    while let Some(start) = rows.read_row(&mut fields)? {
        if margin > 0 {
            fields.drain(..margin.min(fields.len()));
        }
        if fields.len() > keys.len() && !fields[keys.len()..].iter().all(Item::is_null) {
            let counts = format!("this row has {} fields, but the header names {}", fields.len(), keys.len());
            let repair = "quote a field that holds the delimiter, and remove any title above the header";
            return Err(Malformed::at(start, format!("{counts}; {repair}")));
        }
        let shape = if fields.len() < keys.len() { shape_of(&keys[..fields.len()]) } else { full_shape };
        let record = match shape {
            Some(shape) => Map::with_shape(shape, fields.drain(..)),
            None => {
                let mut record = Map::new();
                for (key, field) in keys.iter().zip(fields.drain(..)) {
                    record.insert(key, field);
                }
                record
            }
        };
        table.push(record.into());
    }
    Ok(table)
}

/// The number of columns on the left that have neither a name nor a value.
fn margin_width(header: &[Item], mut rows: Rows<'_>) -> Result<usize, Malformed> {
    let empty_count = |fields: &[Item]| fields.iter().take_while(|field| field.is_null()).count();
    let (mut width, mut fields) = (empty_count(header), Vec::new());
    while width > 0 && rows.read_row(&mut fields)?.is_some() {
        width = width.min(empty_count(&fields));
    }
    Ok(width)
}

fn column_keys(header: &[Item], start: usize) -> Result<Vec<Item>, Malformed> {
    let named_count = header.iter().rposition(|field| !field.is_null()).map_or(0, |last| last + 1);
    let (mut keys, mut seen) = (Vec::new(), FxHashSet::default());
    for field in &header[..named_count] {
        let name = field.as_str().unwrap_or_default().trim();
        if !seen.insert(name) {
            let reason = format!("two columns are named \"{name}\"; rename one, or pass {{header: false}}");
            return Err(Malformed::at(start, reason));
        }
        keys.push(Name::symbol_of_data(name));
    }
    Ok(keys)
}

fn shape_of(keys: &[Item]) -> Option<&'static Shape> {
    Shape::of_data(&keys.iter().map(Name::of).collect::<Option<Vec<_>>>()?)
}
