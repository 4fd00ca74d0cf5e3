//! Tells whether the first row is a header, data or a title, where the `header` option does not say.

use super::dialect::{DELIMITERS, Dialect, field_count, is_spaced, lines};
use super::rows::Rows;
use super::{Malformed, Options};
use crate::Item;

/// How many rows are looked at.
const SAMPLE_ROWS: usize = 20;

const REPAIR: &str = "remove it or pass {skip: 1}, or pass {header: true} if it is the header";

/// The first rows of a table.
pub(super) struct Sample<'a> {
    text: &'a str,
    dialect: Dialect,
    rows: Vec<Row>,
}

struct Row {
    start: usize,
    fields: Vec<Item>,
}

impl<'a> Sample<'a> {
    /// Stops at a malformed row, which is reported when it is read.
    pub(super) fn of(text: &'a str, mut unread: Rows<'_>, dialect: Dialect) -> Sample<'a> {
        let (mut rows, mut fields) = (Vec::new(), Vec::new());
        while rows.len() < SAMPLE_ROWS
            && let Ok(Some(start)) = unread.read_row(&mut fields)
        {
            rows.push(Row { start, fields: std::mem::take(&mut fields) });
        }
        Sample { text, dialect, rows }
    }

    /// The first row is data if it starts with a number or a date.
    pub(super) fn has_header(&self) -> bool {
        let Some(first) = self.rows.first() else { return false };
        if self.text[first.start..].starts_with('"') || is_name(&first.fields[0]) {
            return true;
        }
        // A data frame leaves the column of its rows' labels without a name. They are text, or count from 0.
        let is_label = |field: &Item| is_name(field) || field.as_str() == Some("0");
        let has_labels = self.rows.get(1).is_some_and(|second| is_label(&second.fields[0]))
            && self.rows[1..].iter().all(|row| !row.fields[0].is_null());
        first.fields[0].is_null() && (has_labels || first.has_only_names())
    }

    /// Refuses a title above the header, and warns of a first row that could be one.
    pub(super) fn check_for_title(&self, options: &Options<'_>) -> Result<(), Malformed> {
        let [first, second, rest @ ..] = &*self.rows else { return Ok(()) };
        let refusal = || Malformed::at(first.start, format!("this line looks like a title above the table; {REPAIR}"));
        let doubt = || Malformed::at(first.start, format!("this line could be a title; {REPAIR}"));
        if options.delimiter.is_none() && DELIMITERS.into_iter().any(|other| self.has_lower_table(other)) {
            let could_be_one_column =
                self.rows.iter().all(|row| row.fields.len() == 1) && !self.first_line(first).contains(',');
            if !could_be_one_column {
                return Err(refusal());
            }
            options.note_doubt(doubt());
        }
        if rest.is_empty() || !self.has_header() || !second.has_only_names() {
            return Ok(());
        }
        let is_spaced = |row: &Row| is_spaced(self.first_line(row), self.dialect.delimiter);
        let is_prose = is_spaced(first) && !rest.iter().chain([second]).all(is_spaced);
        let is_set_apart = self.has_gap(first, second) && !self.has_gap(second, &rest[0]);
        let is_wider =
            second.fields.len() < first.fields.len() && rest.iter().all(|row| row.fields.len() == second.fields.len());
        let has_number = first.fields.iter().any(is_number);
        let second_heads_numbers = (0..second.fields.len()).any(|column| {
            is_name(&second.fields[column]) && rest.iter().all(|row| row.fields.get(column).is_some_and(is_number))
        });
        // Such a row names groups of columns.
        let has_gaps = first.fields.iter().skip(1).any(Item::is_null) && second.fields.iter().all(is_name);
        let signs = usize::from(is_prose) + usize::from(is_set_apart) + usize::from(is_wider);
        if signs > 1 || (signs == 1 && (second_heads_numbers || has_number)) || (has_gaps && second_heads_numbers) {
            return Err(refusal());
        }
        if is_prose {
            options.note_doubt(doubt());
        }
        Ok(())
    }

    /// Warns of a table that has one column only because its delimiter is another than that of its format.
    pub(super) fn check_delimiter(&self, options: &Options<'_>) {
        let Some(first) = self.rows.first().filter(|first| first.fields.len() == 1) else { return };
        for other in DELIMITERS {
            let width = field_count(&self.text[first.start..], other);
            if width > 1 && self.rows.iter().all(|row| field_count(&self.text[row.start..], other) == width) {
                let other = char::from(other).to_string();
                let reason = format!("this table is read as one column; pass {{delimiter: {other:?}}} to split it");
                options.note_doubt(Malformed::at(first.start, reason));
            }
        }
    }

    /// Whether the lines from some later one on are a table with the `other` delimiter, and the first is no part of it.
    fn has_lower_table(&self, other: u8) -> bool {
        let (first, second) = (&self.rows[0], &self.rows[1]);
        let lines: Vec<&str> = lines(&self.text[first.start..]).take(SAMPLE_ROWS).collect();
        let width = lines.last().map_or(1, |last| field_count(last, other));
        let height = lines.iter().rev().take_while(|line| field_count(line, other) == width).count();
        if other == self.dialect.delimiter || width < 2 || height < 2 || height == lines.len() {
            return false;
        }
        let is_numeric = |line: &str| line.split(char::from(other)).any(is_numeral);
        let (header, data) = (lines[lines.len() - height], lines[lines.len() - height + 1]);
        // Where the rows fit the first as they are, the delimiter can also be in a field that is a list.
        let is_table_as_it_is = self.rows.iter().all(|row| row.fields.len() == first.fields.len());
        let has_multiline_field = self.rows.iter().flat_map(|row| &row.fields).any(is_multiline);
        let could_be_title = first.fields.len() == 1 || is_spaced(lines[0], self.dialect.delimiter);
        match is_table_as_it_is {
            _ if has_multiline_field || is_numeric(header) => false,
            true => could_be_title && is_numeric(data),
            false => second.fields.len() != first.fields.len() || could_be_title,
        }
    }

    fn first_line(&self, row: &Row) -> &'a str {
        lines(&self.text[row.start..]).next().unwrap_or_default()
    }

    /// Whether a blank row lies between the two.
    fn has_gap(&self, row: &Row, next: &Row) -> bool {
        !row.fields.iter().any(is_multiline) && self.text[row.start..next.start].lines().count() > 1
    }
}

impl Row {
    fn has_only_names(&self) -> bool {
        self.fields.iter().any(is_name) && !self.fields.iter().any(is_number)
    }
}

fn is_name(field: &Item) -> bool {
    field.as_str().is_some_and(|text| !text.bytes().all(|byte| byte.is_ascii_digit() || b".- ".contains(&byte)))
}

fn is_number(field: &Item) -> bool {
    field.as_str().is_some_and(is_numeral)
}

/// A number, a date or a time, as any country writes it.
fn is_numeral(text: &str) -> bool {
    text.contains(|next: char| next.is_ascii_digit())
        && text.bytes().all(|byte| byte.is_ascii_digit() || b".,-+/:%\" ".contains(&byte))
}

fn is_multiline(field: &Item) -> bool {
    field.as_str().is_some_and(|text| text.contains('\n'))
}
