//! Which formats there are, and how a name, an extension, a media type or the text itself picks one.
//!
//! Only [`reader`] and [`writer`] refer to every format, so a program that calls neither links just those it names.

use super::read::{self, Reader};
use super::write::{self, Writer};
use crate::Item;
use crate::value::codes;

/// Formats of Lambda that are not offered here. They are refused by name, and not taken for text.
const NOT_OFFERED: &[&str] = &[
    "adoc", "asciidoc", "css", "d2", "dot", "eml", "graph", "ics", "jsx", "latex", "man", "math", "mdx", "mermaid",
    "org", "pdf", "rst", "rtf", "sqlite", "textile", "typst", "vcf", "wiki",
];

/// The one name of a format that has several.
pub(crate) fn canonical(name: &str) -> &str {
    match name {
        "yml" => "yaml",
        "html5" => "html",
        "md" | "markup" | "commonmark" => "markdown",
        "txt" => "text",
        other => other,
    }
}

pub(crate) fn reader(name: &str) -> Result<Reader, Item> {
    Ok(match canonical(name) {
        "json" => read::json::read,
        "csv" => read::csv::read,
        "tsv" => read::csv::read_tabs,
        "yaml" => read::yaml::read,
        "toml" => read::toml::read,
        "xml" => read::xml::read,
        "html" => read::html::read,
        "markdown" => read::markdown::read,
        "ini" => read::settings::read_ini,
        "properties" => read::settings::read_properties,
        "mark" => read::mark::read,
        "text" => read::text,
        other => return Err(unknown(other)),
    })
}

pub(crate) fn writer(name: &str) -> Result<Writer, Item> {
    Ok(match canonical(name) {
        "json" => write::json::write,
        "csv" => write::csv::write,
        "tsv" => write::csv::write_tabs,
        "yaml" => write::yaml::write,
        "toml" => write::toml::write,
        "xml" => write::xml::write,
        "html" => write::html::write,
        "markdown" => write::markdown::write,
        "ini" => write::settings::write_ini,
        "properties" => write::settings::write_properties,
        "mark" => write::mark::write,
        "text" => write::text::write,
        other => return Err(unknown(other)),
    })
}

fn unknown(name: &str) -> Item {
    let offered = "json, csv, tsv, yaml, toml, xml, html, markdown, ini, properties, mark and text";
    if NOT_OFFERED.contains(&name) {
        return Item::error(codes::NOT_IMPLEMENTED, format!("the format '{name}' is not offered; there are {offered}"));
    }
    Item::error(codes::FORMAT, format!("there is no format '{name}'; there are {offered}"))
}

/// The format that the extension of a file's name stands for.
pub(crate) fn of_file_name(name: &str) -> Option<&'static str> {
    let extension = name.rsplit('/').next()?.rsplit_once('.')?.1.to_ascii_lowercase();
    Some(match extension.as_str() {
        "json" => "json",
        "csv" => "csv",
        "tsv" => "tsv",
        "yaml" | "yml" => "yaml",
        "toml" => "toml",
        "xml" | "svg" => "xml",
        "html" | "htm" => "html",
        "md" | "markdown" => "markdown",
        "ini" => "ini",
        "properties" | "props" => "properties",
        "mark" | "mk" | "m" => "mark",
        "txt" => "text",
        "tex" => "latex",
        "mmd" => "mermaid",
        other => return NOT_OFFERED.iter().copied().find(|&name| name == other),
    })
}

pub(crate) fn of_media_type(media_type: &str) -> Option<&'static str> {
    let subtype = media_type.rsplit(['/', '+']).next()?;
    let known = ["json", "csv", "yaml", "toml", "xml", "html", "markdown"];
    known.into_iter().find(|&name| name == subtype.trim_start_matches("x-"))
}

/// The format that `text` starts like.
pub(crate) fn sniff(text: &str) -> &'static str {
    let text = text.trim_start_matches('\u{feff}').as_bytes();
    let starts_with = |prefixes: &[&str]| {
        prefixes
            .iter()
            .any(|prefix| text.get(..prefix.len()).is_some_and(|start| start.eq_ignore_ascii_case(prefix.as_bytes())))
    };
    let signs: [(&[&str], _); 4] = [
        (&["{", "["], "json"),
        (&["<!doctype html", "<html", "<head", "<body"], "html"),
        (&["<?xml", "<svg"], "xml"),
        (&["# ", "## ", "### "], "markdown"),
    ];
    signs.into_iter().find(|(prefixes, _)| starts_with(prefixes)).map_or("text", |(_, name)| name)
}
