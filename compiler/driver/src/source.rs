//! Reads a module's text from the disk or from the embedded library.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use lambdac_hir::ModuleId;
use lambdac_syntax::Code;
use walkdir::{DirEntry, WalkDir};

use crate::roots::{self, Roots};

/// Far above any real source, and well within the 32-bit offsets of a syntax tree.
const MAX_SOURCE_MEGABYTES: usize = 64;

/// The path under `library/` and the text of each embedded module.
pub(crate) const LIBRARY: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/library.rs"));

pub type Source = Result<Arc<str>, Unreadable>;

/// Why a file cannot be a module. Its `Display` continues the sentence "it ...".
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Unreadable {
    Missing,
    /// It is missing, but there is a module in this guest language of the JIT.
    Foreign(&'static str),
    Folder,
    TooLarge,
    Utf16,
    NotText {
        line: usize,
    },
    Refused(io::ErrorKind),
}

pub(crate) fn read(roots: &Roots, id: &ModuleId) -> Source {
    match roots.path_of(id) {
        Some(path) => read_file(&path),
        None => {
            let embedded = LIBRARY.iter().find(|(path, _)| Some(*path) == roots::library_path(id));
            embedded.map(|(_, text)| Arc::from(*text)).ok_or(Unreadable::Missing)
        }
    }
}

pub fn read_file(path: &Path) -> Source {
    let limit = MAX_SOURCE_MEGABYTES << 20;
    let mut bytes = Vec::with_capacity(32 << 10);
    match File::open(path).and_then(|file| file.take(limit as u64 + 1).read_to_end(&mut bytes)) {
        Ok(length) if length > limit => Err(Unreadable::TooLarge),
        Ok(_) => decode(&bytes),
        Err(error) => Err(match error.kind() {
            io::ErrorKind::NotFound | io::ErrorKind::NotADirectory => missing(path),
            io::ErrorKind::IsADirectory => Unreadable::Folder,
            kind => Unreadable::Refused(kind),
        }),
    }
}

/// The `.ls` files at any depth under `folder`, sorted. Hidden entries and links are passed over.
pub fn source_files_under(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    let is_visible = |entry: &DirEntry| entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".");
    let entries = WalkDir::new(folder).sort_by_file_name().into_iter().filter_entry(is_visible).flatten();
    let files = entries.filter(|entry| entry.file_type().is_file()).map(DirEntry::into_path);
    files.filter(|path| path.extension().is_some_and(|extension| extension == "ls"))
}

fn missing(path: &Path) -> Unreadable {
    let guests = [("js", "JavaScript"), ("ts", "TypeScript"), ("py", "Python"), ("rb", "Ruby")];
    let found = guests.into_iter().find(|(extension, _)| path.with_extension(extension).is_file());
    found.map_or(Unreadable::Missing, |(_, language)| Unreadable::Foreign(language))
}

fn decode(bytes: &[u8]) -> Source {
    if bytes.starts_with(&[0xff, 0xfe]) || bytes.starts_with(&[0xfe, 0xff]) {
        return Err(Unreadable::Utf16);
    }
    let not_text = |end: usize| Unreadable::NotText { line: 1 + bytes[..end].iter().filter(|&&b| b == b'\n').count() };
    let text = str::from_utf8(bytes).map_err(|error| not_text(error.valid_up_to()))?;
    text.find('\0').map_or_else(|| Ok(text.into()), |position| Err(not_text(position)))
}

impl Unreadable {
    /// The code for a script that is named on the command line.
    pub(crate) fn code(&self) -> Code {
        Code(match self {
            Unreadable::Missing | Unreadable::Foreign(_) => 401,
            Unreadable::Refused(io::ErrorKind::PermissionDenied) => 402,
            Unreadable::Folder | Unreadable::TooLarge | Unreadable::Refused(_) => 403,
            Unreadable::Utf16 | Unreadable::NotText { .. } => 409,
        })
    }
}

impl std::fmt::Display for Unreadable {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Unreadable::Missing | Unreadable::Foreign(_) => write!(out, "does not exist"),
            Unreadable::Folder => write!(out, "is a folder"),
            Unreadable::TooLarge => write!(out, "is larger than {MAX_SOURCE_MEGABYTES} MB"),
            Unreadable::Utf16 => write!(out, "is in UTF-16, and a source must be saved as UTF-8"),
            Unreadable::NotText { line } => write!(out, "is not UTF-8 text (line {line})"),
            Unreadable::Refused(kind) => write!(out, "cannot be opened: {kind}"),
        }
    }
}
