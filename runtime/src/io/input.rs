//! Reading a file, a folder or a URL as a value.

use std::io::Read;
use std::path::Path;

use super::target::{Target, not_a_local_file};
use super::{failure, http, text_or_binary};
use crate::formats::options::{Options, Verb};
use crate::formats::read::{self, Reader};
use crate::formats::{catalog, encoding};
use crate::value::codes;
use crate::{Item, builtins, paths, process, tasks};

builtins! {
    /// The value in a file or at a URL, in the format that its name or its start suggests, or the paths in a folder.
    fn "input" = input(target) -> ANY, Raises, Effectful, ReadsWorld, TestsTypes;
    /// The value in a file or at a URL. `format` is a name such as `'json'`, or a map of options.
    fn "input" = input_as(target, format) -> ANY, Raises, Effectful, ReadsWorld, TestsTypes;
    /// A file's exact content: a string, or a binary if it is not UTF-8. Other tasks may run meanwhile.
    pn "io.read" = read(target) -> STRING | BINARY | NULL | ERROR, Raises, Suspends;
    /// All the text that is left on standard input.
    op "process_read_input" = read_standard_input() -> STRING | ERROR, Effectful;
}

/// The bytes of a file or of a response, and what a server said of them.
pub(crate) struct Content {
    pub(crate) source: String,
    pub(crate) bytes: Vec<u8>,
    pub(crate) media_type: Option<String>,
    pub(crate) charset: Option<String>,
}

pub(crate) type Download = fn(&str) -> Result<Content, Item>;

pub(crate) fn input(target: &Item) -> Result<Item, Item> {
    input_as(target, &Item::NULL)
}

fn input_as(target: &Item, format: &Item) -> Result<Item, Item> {
    let options = Options::of(Verb::Input, format)?;
    match options.format {
        None | Some("dir") if paths::is_listable(target) => return options.admit(paths::list(target)?),
        Some("dir") => return paths::list(target),
        Some("binary") => return Ok(Item::binary(load(target, Some(http::download))?.bytes)),
        Some(name) => return input_with(catalog::reader(name)?, Some(http::download), target, format),
        None => {}
    }
    let content = load(target, Some(http::download))?;
    let by_name = catalog::of_file_name(content.source.split(['?', '#']).next().unwrap_or_default());
    let by_name = catalog::of_file_name(&content.source).or(by_name);
    let reader =
        content.media_type.as_deref().and_then(catalog::of_media_type).or(by_name).map(catalog::reader).transpose()?;
    let (source, text) = content.into_text(&options)?;
    let value = match reader {
        Some(reader) => read::run(reader, &text, Some(&source), &options)?,
        // A log that starts with `[INFO]` only looks like JSON.
        None => read::run(catalog::reader(catalog::sniff(&text))?, &text, None, &options)
            .unwrap_or_else(|_| Item::string(&text)),
    };
    options.admit(value)
}

/// Without `download`, the caller knows that the target is no URL, and links no HTTP client.
pub(crate) fn input_with(
    reader: Reader,
    download: Option<Download>,
    target: &Item,
    format: &Item,
) -> Result<Item, Item> {
    let options = Options::of(Verb::Input, format)?;
    let (source, text) = load(target, download)?.into_text(&options)?;
    options.admit(read::run(reader, &text, Some(&source), &options)?)
}

pub(super) fn load(target: &Item, download: Option<Download>) -> Result<Content, Item> {
    match (Target::of(target)?, download) {
        (Target::File(file), _) => Ok(Content {
            source: file.display().to_string(),
            bytes: read_file(&file).map_err(as_failed_input)?,
            media_type: None,
            charset: None,
        }),
        (Target::Url(url), Some(download)) => download(&url),
        (Target::Url(url), None) => Err(not_a_local_file(&url)),
    }
}

/// Upstream's `input` has no code of its own for a missing file.
fn as_failed_input(failure: Item) -> Item {
    match failure.as_error() {
        Some(error) if error.code == codes::FILE_NOT_FOUND => Item::error(codes::IO, error.message.clone()),
        _ => failure,
    }
}

impl Content {
    fn into_text(self, options: &Options<'_>) -> Result<(String, String), Item> {
        let text = encoding::decode(self.bytes, options.encoding.or(self.charset.as_deref()), &self.source)?;
        Ok((self.source, encoding::normalize_line_ends(text)))
    }
}

fn read_file(file: &Path) -> Result<Vec<u8>, Item> {
    if file.starts_with("/dev") {
        // A prompt must show before the program waits for its answer.
        process::output::flush();
    }
    std::fs::read(file).map_err(|error| failure("read", file, &error))
}

fn read(target: &Item) -> Result<Item, Item> {
    let file = Target::file(target)?;
    tasks::take_turns()?;
    read_file(&file).map(text_or_binary)
}

fn read_standard_input() -> Result<String, Item> {
    process::output::flush();
    let (source, mut bytes) = ("standard input", Vec::new());
    process::standard_input().read_to_end(&mut bytes).map_err(|error| failure("read", Path::new(source), &error))?;
    encoding::decode(bytes, None, source).map(encoding::normalize_line_ends)
}
