//! The last argument of `parse`, `format`, `input` and `output`: a format's name, a map of options, or `null`.
//!
//! [`Verb`] lists the options of each builtin, for the runtime and for the compiler.

use std::cell::OnceCell;

use super::read::Malformed;
use super::warning::warn;
use crate::Item;
use crate::errors::wrong_argument;
use crate::types::Type;
use crate::types::admission::admit_to_schema;
use crate::value::{Kind, Map, View, codes};

const DEFAULT_INDENT: usize = 2;
const LARGEST_INDENT: i64 = 16;
/// A name that takes more edits than this to become an option's is no slip of the pen.
const MAX_EDITS: usize = 2;

/// A builtin whose last argument can be a map of options.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verb {
    Input,
    Parse,
    Format,
    Output,
    Fetch,
}

impl Verb {
    pub fn of_builtin(name: &str) -> Option<Verb> {
        match name {
            "input" => Some(Verb::Input),
            "parse" => Some(Verb::Parse),
            "format" => Some(Verb::Format),
            "output" => Some(Verb::Output),
            "fetch" | "io.fetch" => Some(Verb::Fetch),
            _ => None,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Verb::Input => "input",
            Verb::Parse => "parse",
            Verb::Format => "format",
            Verb::Output => "output",
            Verb::Fetch => "fetch",
        }
    }

    /// The position of the options among the arguments.
    pub fn options_position(self) -> usize {
        if self == Verb::Output { 2 } else { 1 }
    }

    pub fn options(self) -> impl Iterator<Item = &'static str> {
        const NAMING: &[&str] = &["type", "format", "flavor"];
        const WRITING: &[&str] = &["delimiter", "header", "indent", "compact", "exact"];
        const READING: &[&str] =
            &["schema", "delimiter", "header", "skip", "quoted", "typed", "comments", "tags", "trim", "lenient"];
        let groups: &[&[&str]] = match self {
            Verb::Input => &[NAMING, READING, &["encoding"]],
            Verb::Parse => &[NAMING, READING],
            Verb::Format => &[NAMING, WRITING],
            // `atomic` asks for what `output` always does.
            Verb::Output => &[NAMING, WRITING, &["mode", "atomic"]],
            Verb::Fetch => &[&["method", "headers", "body", "timeout"]],
        };
        groups.iter().copied().flatten().copied()
    }

    /// What to tell a script that passes `name`, unless that is one of the options.
    pub fn objection_to(self, name: &str) -> Option<String> {
        if self.options().any(|known| known == name) {
            return None;
        }
        let folded = name.to_lowercase();
        let nearest = self.options().map(|known| (strsim::osa_distance(&folded, known), known)).min();
        let advice = match nearest {
            Some((edits, near)) if edits <= MAX_EDITS.min(near.len() / 3) => format!("did you mean `{near}`?"),
            _ => format!("there are {}", self.options().collect::<Vec<_>>().join(", ")),
        };
        Some(format!("`{}` has no option `{name}`; {advice}", self.name()))
    }

    /// Reports each key of `fields` that is no option.
    pub(crate) fn check_options(self, fields: &Map) -> Result<(), Item> {
        self.objections_to(fields).map_or(Ok(()), |objections| warn(codes::UNDEFINED_FIELD, &objections))
    }

    pub(super) fn objections_to(self, fields: &Map) -> Option<String> {
        let objection = |(key, _): (&Item, &Item)| match key.as_str() {
            Some(name) => self.objection_to(name),
            None => self.objection_to(&crate::print::text(key)),
        };
        let objections: Vec<String> = fields.iter().filter_map(objection).collect();
        (!objections.is_empty()).then(|| objections.join("\n  and "))
    }
}

#[derive(Default)]
pub(crate) struct Options<'a> {
    pub(crate) format: Option<&'a str>,
    pub(crate) encoding: Option<&'a str>,
    pub(crate) delimiter: Option<u8>,
    pub(crate) has_header: Option<bool>,
    pub(crate) skipped_lines: usize,
    pub(crate) has_quoting: Option<bool>,
    pub(crate) keeps_text: bool,
    pub(crate) comments: Option<Comments>,
    pub(crate) tags: Option<Tags>,
    pub(crate) keeps_space: bool,
    pub(crate) is_lenient: bool,
    pub(crate) appends: bool,
    /// XML keeps every digit of a float.
    pub(crate) is_exact: bool,
    indent: Option<usize>,
    schema: Option<&'a Item>,
    /// The first place at which a reader had to choose for want of an option, and may have lost something.
    doubt: OnceCell<Malformed>,
}

/// Where `;` and `#` start a comment after an INI value.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Comments {
    Nowhere,
    AfterSpace,
    Anywhere,
}

/// What becomes of a YAML tag outside the core schema.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Tags {
    Keep,
    Drop,
}

impl<'a> Options<'a> {
    pub(crate) fn of(verb: Verb, argument: &'a Item) -> Result<Options<'a>, Item> {
        let mut options = match argument.view() {
            View::Null => Options::default(),
            View::String(name) | View::Symbol(name) => Options { format: Some(name), ..Options::default() },
            View::Map(fields) => Options::of_fields(verb, fields)?,
            View::Object(object) => Options::of_fields(verb, object.fields())?,
            _ => return Err(wrong_argument("format", "a format's name or a map of options", argument)),
        };
        options.format = options.format.filter(|&name| name != "auto");
        Ok(options)
    }

    fn of_fields(verb: Verb, fields: &'a Map) -> Result<Options<'a>, Item> {
        verb.check_options(fields)?;
        let text = |name| option(fields, name, "text", Item::as_str);
        let flag = |name| option(fields, name, "a bool", Item::as_bool);
        let delimiter = |value: &Item| match *value.as_str()?.as_bytes() {
            [byte] if !b"\"\r\n".contains(&byte) => Some(byte),
            _ => None,
        };
        let indent = |value: &Item| value.as_int().filter(|width| (0..=LARGEST_INDENT).contains(width));
        let indent = option(fields, "indent", "an int from 0 to 16", indent)?.map(|width| width as usize);
        let mode = |value: &'a Item| value.as_str().filter(|&mode| matches!(mode, "write" | "append"));
        let count = |value: &Item| usize::try_from(value.as_int()?).ok();
        let comments = |value: &Item| match value.as_str()? {
            "line" => Some(Comments::Nowhere),
            "spaced" => Some(Comments::AfterSpace),
            "anywhere" => Some(Comments::Anywhere),
            _ => None,
        };
        let tags = |value: &Item| match value.as_str()? {
            "keep" => Some(Tags::Keep),
            "drop" => Some(Tags::Drop),
            _ => None,
        };
        let is_type = |value: &'a Item| (value.kind() == Kind::Type).then_some(value);
        Ok(Options {
            format: match text("type")?.or(text("format")?) {
                Some("markup") => text("flavor")?.or(Some("markdown")),
                name => name,
            },
            encoding: text("encoding")?,
            delimiter: option(fields, "delimiter", "one ASCII character", delimiter)?,
            has_header: flag("header")?,
            skipped_lines: option(fields, "skip", "a number of lines", count)?.unwrap_or(0),
            has_quoting: flag("quoted")?,
            keeps_text: flag("typed")? == Some(false),
            comments: option(fields, "comments", "'line', 'spaced' or 'anywhere'", comments)?,
            tags: option(fields, "tags", "'keep' or 'drop'", tags)?,
            keeps_space: flag("trim")? == Some(false),
            is_lenient: flag("lenient")? == Some(true),
            doubt: OnceCell::new(),
            appends: option(fields, "mode", "\"write\" or \"append\"", mode)? == Some("append"),
            indent: if flag("compact")? == Some(true) { Some(0) } else { indent },
            is_exact: flag("exact")? == Some(true),
            schema: option(fields, "schema", "a type", is_type)?,
        })
    }

    /// Spaces for each level of JSON; 0 puts it all on one line.
    pub(crate) fn indent(&self) -> usize {
        self.indent.unwrap_or(DEFAULT_INDENT)
    }

    pub(super) fn note_doubt(&self, doubt: Malformed) {
        _ = self.doubt.set(doubt);
    }

    pub(super) fn doubt(&self) -> Option<&Malformed> {
        self.doubt.get()
    }

    /// The value that was read, if it fits the schema.
    pub(crate) fn admit(&self, value: Item) -> Result<Item, Item> {
        match self.schema {
            Some(schema) => admit_to_schema(&value, &Type::from_operand(schema), || "the input".to_owned()),
            None => Ok(value),
        }
    }
}

pub(crate) fn option<'a, T>(
    fields: &'a Map,
    name: &str,
    expected: &str,
    convert: impl FnOnce(&'a Item) -> Option<T>,
) -> Result<Option<T>, Item> {
    let wrong = || Item::error(codes::TYPE_MISMATCH, format!("the option `{name}` must be {expected}"));
    fields.get_str(name).filter(|value| !value.is_null()).map(|value| convert(value).ok_or_else(wrong)).transpose()
}
