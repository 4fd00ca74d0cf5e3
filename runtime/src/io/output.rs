//! Writing a value to a file. A file is replaced in one step, so a failed write leaves the old one whole.

use std::fs::{self, File, OpenOptions};
use std::io::{self, ErrorKind, Write};
use std::os::fd::AsFd;
use std::path::Path;

use super::failure;
use super::target::Target;
use crate::formats::catalog;
use crate::formats::options::{Options, Verb};
use crate::formats::write::Writer;
use crate::process::critical;
use crate::{Item, builtins, process};

builtins! {
    /// Writes a value to a file, in the format that the file's name suggests or else as Mark, and returns the number
    /// of bytes. A string or a binary is written as it is.
    pn "output" = output(value, target) -> INT | ERROR, Raises;
    /// Like `output(value, target)`. `format` is a name such as `'json'`, or a map of options such as `mode: "append"`.
    pn "output" = output_as(value, target, format) -> INT | ERROR, Raises;
}

fn output(value: &Item, target: &Item) -> Result<usize, Item> {
    output_as(value, target, &Item::NULL)
}

fn output_as(value: &Item, target: &Item, format: &Item) -> Result<usize, Item> {
    output_with(catalog::writer, value, target, format)
}

/// `writer_of` gives the writer for the name of a format.
pub(crate) fn output_with(
    writer_of: fn(&str) -> Result<Writer, Item>,
    value: &Item,
    target: &Item,
    format: &Item,
) -> Result<usize, Item> {
    let (file, options) = (Target::file(target)?, Options::of(Verb::Output, format)?);
    let mut formatted = String::new();
    let bytes = match (value.as_string(), value.as_bytes()) {
        (Some(text), _) => text.as_bytes(),
        (_, Some(binary)) => binary,
        (None, None) => {
            let name = options.format.or_else(|| catalog::of_file_name(file.to_str()?)).unwrap_or("mark");
            writer_of(name)?(&mut formatted, value, &options)?;
            if name == "mark" {
                formatted.push('\n');
            }
            formatted.as_bytes()
        }
    };
    if is_standard_output(&file) && bytes.is_empty() {
        process::output::flush();
        return Ok(0);
    }
    let written =
        if options.appends { append(&file, bytes) } else { replace(&file, |temporary| temporary.write_all(bytes)) };
    if is_standard_output(&file) && value.as_bytes().is_none() {
        process::output::note_text(bytes);
    }
    written.map(|()| bytes.len()).map_err(|error| {
        if is_standard_output(&file) {
            process::output::end_if_reader_is_gone(&error);
        }
        failure("write", &file, &error)
    })
}

fn append(file: &Path, bytes: &[u8]) -> io::Result<()> {
    open_to_append(file)?.write_all(bytes)
}

fn open_to_append(file: &Path) -> io::Result<File> {
    if is_stream_of_process(file) {
        process::output::flush();
    }
    // Opened anew, a redirected stream would have a position of its own, and `print` would write over it.
    if is_standard_output(file) {
        process::output::note_binary();
        return critical::section(io::stdout).as_fd().try_clone_to_owned().map(File::from);
    }
    if file == Path::new("/dev/stderr") {
        return io::stderr().as_fd().try_clone_to_owned().map(File::from);
    }
    create_parent(file).and_then(|()| OpenOptions::new().append(true).create(true).open(file))
}

fn is_standard_output(file: &Path) -> bool {
    ["/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"].iter().any(|name| file == Path::new(name))
}

/// Such as `/dev/stdout`, which must not be replaced even when it leads to a regular file.
fn is_stream_of_process(file: &Path) -> bool {
    ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc"].iter().any(|stream| file.starts_with(stream))
}

/// Fills a new file beside `file`, then renames it. A link to the old file stays a link, and the permissions are kept.
pub(super) fn replace(file: &Path, fill: impl FnOnce(&mut File) -> io::Result<()>) -> io::Result<()> {
    let (file, permissions) = match fs::metadata(file) {
        Ok(old) if !old.is_file() || is_stream_of_process(file) => return fill(&mut open_to_append(file)?),
        // A rename alone would replace a file that is write-protected.
        Ok(old) => (open_to_append(file).and_then(|_| fs::canonicalize(file))?, Some(old.permissions())),
        Err(error) if error.kind() == ErrorKind::NotFound => (file.to_owned(), None),
        Err(error) => return Err(error),
    };
    create_parent(&file)?;
    let (temporary, mut handle) = create_beside(&file)?;
    let replaced = permissions.map_or(Ok(()), |permissions| handle.set_permissions(permissions));
    let replaced = replaced.and_then(|()| fill(&mut handle)).and_then(|()| fs::rename(&temporary, &file));
    replaced.inspect_err(|_| _ = fs::remove_file(&temporary))
}

fn create_beside(file: &Path) -> io::Result<(std::path::PathBuf, File)> {
    let mut attempt = 0_u32;
    loop {
        let temporary = file.with_file_name(format!(".lambda-{}-{attempt}.tmp", std::process::id()));
        match File::create_new(&temporary) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => attempt += 1,
            created => return Ok((temporary, created?)),
        }
    }
}

pub(super) fn create_parent(file: &Path) -> io::Result<()> {
    file.parent().map_or(Ok(()), fs::create_dir_all)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failed_write_leaves_the_old_file_and_nothing_else() {
        let folder = std::env::temp_dir().join(format!("lambda-replace-{}", std::process::id()));
        let file = folder.join("kept.txt");
        replace(&file, |new| new.write_all(b"old")).unwrap();
        let failed = replace(&file, |new| new.write_all(b"half").and(Err(ErrorKind::StorageFull.into())));
        let (content, file_count) = (fs::read(&file).unwrap(), fs::read_dir(&folder).unwrap().count());
        fs::remove_dir_all(&folder).unwrap();
        assert_eq!((failed.unwrap_err().kind(), &*content, file_count), (ErrorKind::StorageFull, &b"old"[..], 1));
    }
}
