//! `lambda.toml`.

use std::ops::{Range, RangeInclusive};
use std::path::{Path, PathBuf};

use lambdac_syntax::{Code, TextRange};
use toml::de::DeTable;

use super::Problem;
use super::document::{Document, Value, mistake, natural, range};
use super::git::{self, Reference, Remote};
use crate::source::Source;

const INDENTS: RangeInclusive<usize> = 1..=8;
const CODES: RangeInclusive<u16> = 100..=599;
/// `import std.a` and `import lambda.a` have their meaning in every package.
const RESERVED_NAMES: [&str; 2] = ["std", "lambda"];

#[derive(Default)]
pub(super) struct Manifest {
    pub(super) name: String,
    pub(super) settings: Settings,
    /// Sorted by name, so that their order in the file changes nothing.
    pub(super) dependencies: Vec<Dependency>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Settings {
    pub strict: bool,
    pub aliasing: bool,
    /// Warnings with these codes are dropped.
    pub allowed: Vec<Code>,
    /// Warnings with these codes are errors.
    pub denied: Vec<Code>,
    /// The formatter's spaces for each level.
    pub indent: Option<usize>,
}

pub(super) struct Dependency {
    pub(super) name: String,
    pub(super) origin: Origin,
    /// Of its name.
    pub(super) range: TextRange,
}

pub(super) enum Origin {
    Path(PathBuf),
    Git(Remote),
}

impl Manifest {
    /// What is wrong is left out of the manifest.
    pub(super) fn read(path: &Path, source: &Source) -> (Manifest, Vec<Problem>) {
        let (mut document, top) = Document::parse(path, source);
        let mut manifest = Manifest::default();
        if let Some(top) = top {
            manifest.read_tables(&mut document, &top);
        }
        (manifest, document.into_problems())
    }

    fn read_tables<'t>(&mut self, document: &mut Document<'t>, top: &DeTable<'t>) {
        let has_known_keys = document.check_keys(top, &["package", "dependencies", "format"]);
        match top.get("package") {
            Some(package) => self.read_package(document, package),
            None if has_known_keys => document.report(
                mistake("there is no `[package]` table", 0..0).with_hint("Start with `[package]` and `name = \"…\"`."),
            ),
            None => {}
        }
        if let Some(format) = top.get("format").and_then(|value| document.table(value)) {
            document.check_keys(format, &["indent"]);
            if let Some(value) = format.get("indent") {
                let wanted = format!("a number of spaces from {} to {}", INDENTS.start(), INDENTS.end());
                self.settings.indent = document.expect(value, &wanted, natural(value).filter(|n| INDENTS.contains(n)));
            }
        }
        for (name, value) in top.get("dependencies").and_then(|value| document.table(value)).into_iter().flatten() {
            self.dependencies.extend(dependency(document, name.get_ref(), name.span(), value));
        }
        self.dependencies.sort_by(|left, right| left.name.cmp(&right.name));
    }

    fn read_package<'t>(&mut self, document: &mut Document<'t>, value: &Value<'t>) {
        let Some(package) = document.table(value) else { return };
        let has_known_keys = document.check_keys(package, &["name", "strict", "aliasing", "allow", "deny"]);
        match package.get("name") {
            Some(name) => {
                let wanted = "a name of letters, digits, `_` and `-`";
                self.name = document.string(name, wanted, is_package_name).unwrap_or_default();
            }
            None if has_known_keys => {
                document.report(mistake("the package has no name", value.span()).with_hint("Add `name = \"…\"`."));
            }
            None => {}
        }
        let mut switch = |key| package.get(key).and_then(|value| document.boolean(value)).unwrap_or(false);
        self.settings.strict = switch("strict");
        self.settings.aliasing = switch("aliasing");
        for item in package.get("allow").map(|list| document.array(list)).unwrap_or_default() {
            self.settings.allowed.extend(code(document, item));
        }
        for item in package.get("deny").map(|list| document.array(list)).unwrap_or_default() {
            match code(document, item) {
                Some(code) if self.settings.allowed.contains(&code) => {
                    document.report(mistake(format!("{code} is both allowed and denied"), item.span()));
                }
                code => self.settings.denied.extend(code),
            }
        }
    }
}

fn code(document: &mut Document, value: &Value) -> Option<Code> {
    let code = value.get_ref().as_str().and_then(|text| text.parse::<Code>().ok());
    document.expect(value, "an error code such as \"E233\"", code.filter(|code| CODES.contains(&code.0)))
}

fn dependency<'t>(
    document: &mut Document<'t>,
    name: &str,
    span: Range<usize>,
    value: &Value<'t>,
) -> Option<Dependency> {
    if !is_dependency_name(name) {
        let hint = "Imports spell it, so use letters, digits and `_`, and neither `std` nor `lambda`.";
        document.report(mistake(format!("`{name}` cannot be the name of a dependency"), span).with_hint(hint));
        return None;
    }
    let wanted = "`{ path = \"…\" }` or `{ git = \"…\" }`";
    let table = document.expect(value, wanted, value.get_ref().as_table())?;
    if !document.check_keys(table, &["path", "git", "tag", "branch", "rev"]) {
        return None;
    }
    let origin = match (table.get("path"), table.get("git")) {
        (Some(path), None) if table.len() == 1 => Origin::Path(document.string(path, "a path", is_one_line)?.into()),
        (None, Some(url)) => Origin::Git(remote(document, url, table)?),
        (Some(_), _) => {
            document.report(mistake("a dependency with a `path` has no other key", value.span()));
            return None;
        }
        (None, None) => return document.expect(value, wanted, None),
    };
    Some(Dependency { name: name.to_owned(), origin, range: range(span) })
}

/// `table` may have one key that chooses the commit.
pub(super) fn remote(document: &mut Document, url: &Value, table: &DeTable) -> Option<Remote> {
    let url =
        document.string(url, "the URL or the path of a repository", |url| is_one_line(url) && git::is_url(url))?;
    let mut reference = Reference::Head;
    for (key, value) in table {
        let chosen = match key.get_ref().as_ref() {
            "tag" => Reference::Tag(document.string(value, "the name of a tag", git::is_reference_name)?),
            "branch" => Reference::Branch(document.string(value, "the name of a branch", git::is_reference_name)?),
            "rev" => Reference::Commit(document.string(value, "7 to 40 hex digits", git::is_commit_prefix)?),
            _ => continue,
        };
        if reference != Reference::Head {
            document.report(mistake("a dependency has only one of `tag`, `branch` and `rev`", key.span()));
            return None;
        }
        reference = chosen;
    }
    Some(Remote { url, reference })
}

/// It is also the name of an executable.
pub fn is_package_name(name: &str) -> bool {
    name.starts_with(|first| first != '-') && name.chars().all(|c| c.is_alphanumeric() || matches!(c, '_' | '-'))
}

pub(super) fn is_dependency_name(name: &str) -> bool {
    name.starts_with(|first: char| !first.is_numeric())
        && name.chars().all(|c| c.is_alphanumeric() || c == '_')
        && !RESERVED_NAMES.contains(&name)
}

fn is_one_line(text: &str) -> bool {
    !text.is_empty() && !text.contains(char::is_control)
}
