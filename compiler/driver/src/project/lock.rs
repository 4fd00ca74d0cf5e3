//! `lambda.lock`, which pins each git dependency to a commit.

use std::fmt::Write;
use std::path::Path;

use super::Problem;
use super::document::{Document, Value, mistake, natural};
use super::git::{self, Reference, Remote};
use super::manifest::{is_dependency_name, remote};
use crate::source::{Source, Unreadable};

pub(super) const FILE: &str = "lambda.lock";
const VERSION: usize = 1;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Pin {
    /// What the first package that depends on it calls it.
    pub name: String,
    pub(super) remote: Remote,
    pub commit: String,
}

/// The pins, sorted. A file that is missing has none.
pub(super) fn read(path: &Path, source: &Source) -> Result<Vec<Pin>, Vec<Problem>> {
    if matches!(source, Err(Unreadable::Missing | Unreadable::Foreign(_))) {
        return Ok(Vec::new());
    }
    let (mut document, top) = Document::parse(path, source);
    let mut pins = Vec::new();
    if let Some(top) = top {
        match top.get("version") {
            Some(version) if natural(version) == Some(VERSION) => {
                document.check_keys(&top, &["version", "dependency"]);
                for entry in top.get("dependency").map(|list| document.array(list)).unwrap_or_default() {
                    pins.extend(pin(&mut document, entry));
                }
            }
            Some(version) => document.report(
                mistake(format!("this lambdac reads only version {VERSION} of `{FILE}`"), version.span())
                    .with_hint("Use the lambdac that wrote it, or delete it to pin every dependency anew."),
            ),
            None => document.report(mistake(format!("`{FILE}` has no version"), 0..0)),
        }
    }
    let mut problems = document.into_problems();
    for problem in &mut problems {
        let hint = "Restore the file, or delete it to pin every dependency anew.";
        problem.diagnostic.hint.get_or_insert_with(|| hint.to_owned());
    }
    pins.sort();
    if problems.is_empty() { Ok(pins) } else { Err(problems) }
}

fn pin<'t>(document: &mut Document<'t>, entry: &Value<'t>) -> Option<Pin> {
    let table = document.table(entry)?;
    document.check_keys(table, &["name", "git", "tag", "branch", "rev", "commit"]);
    let mut field = |key| document.expect(entry, &format!("the key `{key}`"), table.get(key));
    let (name, url, commit) = (field("name")?, field("git")?, field("commit")?);
    Some(Pin {
        name: document.string(name, "the name of a dependency", is_dependency_name)?,
        remote: remote(document, url, table)?,
        commit: document.string(commit, "40 hex digits", git::is_commit)?,
    })
}

pub(super) fn text(pins: &[Pin]) -> String {
    let mut text = format!("# Written by lambdac. Commit it; `lambdac update` moves the pins.\nversion = {VERSION}\n");
    for Pin { name, remote, commit } in pins {
        let reference = match &remote.reference {
            Reference::Head => None,
            Reference::Tag(tag) => Some(("tag", tag)),
            Reference::Branch(branch) => Some(("branch", branch)),
            Reference::Commit(digits) => Some(("rev", digits)),
        };
        text += "\n[[dependency]]\n";
        for (key, value) in
            [("name", name), ("git", &remote.url)].into_iter().chain(reference).chain([("commit", commit)])
        {
            // Without control characters, a JSON string is also a TOML string.
            writeln!(text, "{key} = {}", serde_json::Value::from(value.as_str())).expect("a string takes any text");
        }
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_is_written_reads_back() {
        let references = [
            Reference::Head,
            Reference::Tag("v\"1".into()),
            Reference::Branch("a/b".into()),
            Reference::Commit("abcdef0".into()),
        ];
        let pin = |reference| Pin {
            name: "größe".into(),
            remote: Remote { url: "../a \"b\" \\ c".into(), reference },
            commit: "0a".repeat(20),
        };
        let pins = references.map(pin);
        assert_eq!(read(Path::new(FILE), &Ok(text(&pins).into())).unwrap(), pins);
    }
}
