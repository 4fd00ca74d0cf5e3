//! Rows that know their format, so that a program which names it with a literal links no other.
//!
//! The lowering asks [`row_for`] at each call. These rows take the same arguments as the general ones, with `null` for
//! a format that was left out, and they give the same results.

use super::{catalog, format_with, parse_with, read, write};
use crate::io::target::Target;
use crate::io::{http, input, output};
use crate::table::{self, Builtin};
use crate::{Item, builtins};

/// What the lowering can see of an argument.
#[derive(Clone, Copy, Debug)]
pub enum Known<'a> {
    /// Left out, `null`, or a map literal that has no `type` and no `format`.
    Absent,
    /// A string or a symbol, or a map literal with that as its `type` or `format`.
    Text(&'a str),
    Unknown,
}

/// The operation to call in place of the builtin `name`. The `target` is that of `input` or `output`.
pub fn row_for(name: &str, target: Known<'_>, format: Known<'_>) -> Option<&'static Builtin> {
    let file = match target {
        Known::Text(target) if Target::is_plain_file_name(target) => Some(target),
        _ => None,
    };
    let format = match format {
        Known::Text(format) => catalog::canonical(format),
        Known::Absent if matches!(name, "input" | "output") => catalog::of_file_name(file?)?,
        Known::Absent | Known::Unknown => return None,
    };
    let verb = if name == "input" && file.is_some() { "input_file" } else { name };
    let wanted = format!("{verb}_{format}");
    table::all().find(|row| row.name == wanted && row.symbol.starts_with(module_path!()))
}

macro_rules! formats {
    ($($module:ident: $reader:path, $writer:path => $parse:literal $format:literal $input:literal $file:literal $output:literal;)*) => {$(
        pub(crate) mod $module {
            use super::*;

            builtins! {
                /// `parse` for one format.
                op $parse = parse(text, format) -> ANY;
                /// `format` for one format.
                op $format = format(value, format) -> STRING | ERROR;
                /// `input` for one format.
                op $input = input(target, format) -> ANY, Effectful;
                /// `input` for one format, of a target that is not a URL.
                op $file = input_file(target, format) -> ANY, Effectful;
                /// `output` for one format.
                op $output = output(value, target, format) -> INT | ERROR, Effectful;
            }

            fn parse(text: &Item, format: &Item) -> Result<Item, Item> {
                parse_with($reader, text, format)
            }

            fn format(value: &Item, format: &Item) -> Result<Item, Item> {
                format_with($writer, value, format)
            }

            fn input(target: &Item, format: &Item) -> Result<Item, Item> {
                input::input_with($reader, Some(http::download), target, format)
            }

            fn input_file(target: &Item, format: &Item) -> Result<Item, Item> {
                input::input_with($reader, None, target, format)
            }

            fn output(value: &Item, target: &Item, format: &Item) -> Result<usize, Item> {
                output::output_with(|_| Ok($writer), value, target, format)
            }
        }
    )*};
}

formats! {
    json: read::json::read, write::json::write => "parse_json" "format_json" "input_json" "input_file_json" "output_json";
    csv: read::csv::read, write::csv::write => "parse_csv" "format_csv" "input_csv" "input_file_csv" "output_csv";
    tsv: read::csv::read_tabs, write::csv::write_tabs => "parse_tsv" "format_tsv" "input_tsv" "input_file_tsv" "output_tsv";
    yaml: read::yaml::read, write::yaml::write => "parse_yaml" "format_yaml" "input_yaml" "input_file_yaml" "output_yaml";
    toml: read::toml::read, write::toml::write => "parse_toml" "format_toml" "input_toml" "input_file_toml" "output_toml";
    xml: read::xml::read, write::xml::write => "parse_xml" "format_xml" "input_xml" "input_file_xml" "output_xml";
    html: read::html::read, write::html::write => "parse_html" "format_html" "input_html" "input_file_html" "output_html";
    markdown: read::markdown::read, write::markdown::write
        => "parse_markdown" "format_markdown" "input_markdown" "input_file_markdown" "output_markdown";
    ini: read::settings::read_ini, write::settings::write_ini
        => "parse_ini" "format_ini" "input_ini" "input_file_ini" "output_ini";
    properties: read::settings::read_properties, write::settings::write_properties
        => "parse_properties" "format_properties" "input_properties" "input_file_properties" "output_properties";
    mark: read::mark::read, write::mark::write => "parse_mark" "format_mark" "input_mark" "input_file_mark" "output_mark";
    text: read::text, write::text::write => "parse_text" "format_text" "input_text" "input_file_text" "output_text";
}

#[cfg(test)]
mod tests {
    use super::Known::{Absent, Text, Unknown};
    use super::*;

    #[test]
    fn a_literal_picks_its_format() {
        let name = |name, target, format| row_for(name, target, format).map(|row| row.name);
        assert_eq!(name("input", Text("a.YML"), Absent), Some("input_file_yaml"));
        assert_eq!(name("input", Text("https://example.com/a"), Text("md")), Some("input_markdown"));
        assert_eq!(name("output", Unknown, Text("csv")), Some("output_csv"));
        assert_eq!(name("input", Text("a.json"), Unknown), None);
        assert_eq!(name("format", Absent, Text("YYYY")), None);
    }
}
