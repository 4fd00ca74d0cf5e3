//! What a path says of itself, and what the file system says of its file.

use std::fs::Metadata;
use std::os::unix::fs::MetadataExt;

use super::{Path, Root, Step};
use crate::Item;
use crate::datetime::DateTime;
use crate::io::target::Target;

/// Whether reading this property of a path asks the file system.
pub fn is_file_property(name: &str) -> bool {
    matches!(name, "size" | "modified" | "mode" | "is_dir" | "is_file" | "is_link")
}

/// `None` if there is no property of that name.
pub(super) fn property(path: &Path, name: &str) -> Option<Item> {
    let last_name =
        path.steps.last().filter(|step| matches!(step, Step::Name(_) | Step::Position(_))).map(Step::file_name);
    let metadata = |follows_links: bool| match path.target() {
        Ok(Target::File(file)) if follows_links => file.metadata().ok(),
        Ok(Target::File(file)) => file.symlink_metadata().ok(),
        Ok(Target::Url(_)) | Err(_) => None,
    };
    Some(match name {
        "name" if path.steps.is_empty() => scheme(&path.root).into(),
        "name" => last_name.into(),
        "extension" => {
            last_name.and_then(|name| Some(Item::string(std::path::Path::new(&name).extension()?.to_str()?))).into()
        }
        "path" => path.location().into(),
        "scheme" => scheme(&path.root).into(),
        "depth" => (path.steps.len() + 1).into(),
        "parent" => {
            path.steps.split_last().map(|(_, steps)| Item::wrap(Path { steps: steps.to_vec(), ..path.clone() })).into()
        }
        "size" => metadata(true).map_or(-1, |file| file.len() as i64).into(),
        "modified" => {
            metadata(true).and_then(|file| DateTime::from_unix_milliseconds(file.mtime() * 1000)).map(Item::wrap).into()
        }
        // The owner's three bits.
        "mode" => metadata(true).map(|file| i64::from(file.mode() >> 6 & 0o7)).into(),
        "is_dir" => metadata(true).as_ref().is_some_and(Metadata::is_dir).into(),
        "is_file" => metadata(true).as_ref().is_some_and(Metadata::is_file).into(),
        "is_link" => metadata(false).as_ref().is_some_and(Metadata::is_symlink).into(),
        _ => return None,
    })
}

pub(super) fn scheme(root: &Root) -> &'static str {
    match root {
        Root::Relative => ".",
        Root::Logical => "/",
        Root::File | Root::Machine(_) => "file",
        Root::Http => "http",
        Root::Https => "https",
        Root::System => "sys",
    }
}
