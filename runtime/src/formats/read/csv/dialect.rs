//! How a file separates and quotes its fields, as far as the options leave that open.

use super::Options;

/// The likeliest is last.
pub(super) const DELIMITERS: [u8; 4] = *b"|;\t,";

#[derive(Clone, Copy)]
pub(super) struct Dialect {
    pub(super) delimiter: u8,
    /// Whether the first row has a space after every delimiter, which is then no part of any field.
    pub(super) is_spaced: bool,
    pub(super) has_quoting: bool,
}

impl Dialect {
    /// `table` starts at the first row.
    pub(super) fn of(table: &str, delimiter: Option<u8>, options: &Options<'_>) -> Dialect {
        let first_line = lines(table).next().unwrap_or_default();
        let delimiter = delimiter.unwrap_or_else(|| commonest_delimiter(table));
        Dialect {
            delimiter,
            is_spaced: is_spaced(first_line, delimiter),
            has_quoting: options.has_quoting.unwrap_or_else(|| delimiter != b'\t' || tsv_has_quoting(table)),
        }
    }
}

/// The lines that are not blank.
pub(super) fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.split(['\n', '\r']).filter(|line| !line.trim_ascii().is_empty())
}

pub(super) fn is_spaced(line: &str, delimiter: u8) -> bool {
    let mut later_fields = line.trim_start().split(char::from(delimiter)).skip(1).peekable();
    later_fields.peek().is_some() && later_fields.all(|field| field.starts_with(' '))
}

/// The delimiter that the first row has most of outside quotes; on a tie, the comma.
fn commonest_delimiter(table: &str) -> u8 {
    let table = table.trim_start_matches([' ', '\r', '\n']);
    DELIMITERS.into_iter().max_by_key(|&delimiter| field_count(table, delimiter)).unwrap_or(b',')
}

/// The number of fields in the first row of `text`.
pub(super) fn field_count(text: &str, delimiter: u8) -> usize {
    let (mut count, mut is_quoted) = (1, false);
    for byte in text.bytes() {
        match byte {
            b'"' => is_quoted = !is_quoted,
            _ if is_quoted => {}
            b'\n' | b'\r' => break,
            _ => count += usize::from(byte == delimiter),
        }
    }
    count
}

/// TSV has no quoting (IANA text/tab-separated-values), but spreadsheets and CSV libraries quote all the same. Their
/// files show it: by lines with another number of tabs, by a quoted name, or by quotes that have a reason.
pub(crate) fn tsv_has_quoting(table: &str) -> bool {
    if !table.contains('"') {
        return false;
    }
    let tab_count = |line: &str| memchr::memchr_iter(b'\t', line.as_bytes()).count();
    let header = lines(table).next().unwrap_or_default();
    let header_tabs = tab_count(header);
    if lines(table).any(|line| tab_count(line) != header_tabs) {
        return true;
    }
    let fields = lines(table).flat_map(|line| line.split('\t'));
    let has_reason = ["\"\"", "\t\" ", "\n\" ", "\"\u{feff}"].iter().any(|sign| table.contains(sign));
    header.split('\t').any(|name| name.starts_with('"'))
        || (has_reason && fields.filter(|field| field.contains('"')).all(is_quoted))
}

fn is_quoted(field: &str) -> bool {
    let inside = field.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    inside.is_some_and(|inside| inside.split("\"\"").all(|part| !part.contains('"')))
}
