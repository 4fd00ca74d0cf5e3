//! The `io` module's operations on files and folders.

use std::fs::{self, File, Permissions};
use std::io::{self, ErrorKind, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::time::SystemTime;

use super::output::{create_parent, replace};
use super::target::Target;
use super::{failure, http};
use crate::value::codes;
use crate::{Item, builtins, number};

builtins! {
    /// Whether there is a local file or folder at the target.
    fn "exists" = exists(target) -> BOOL, Effectful, ReadsWorld;
    /// Copies a file, a whole folder, or what is at a URL.
    pn "io.copy" = copy(source, destination) -> NULL | ERROR, Raises;
    /// Moves a file or a folder, also to another file system.
    pn "io.move" = move_to(source, destination) -> NULL | ERROR, Raises;
    /// Renames a file or a folder within its file system.
    pn "io.rename" = rename(source, destination) -> NULL | ERROR, Raises;
    /// Deletes a file, a link, or a folder with all that is in it.
    pn "io.delete" = delete(target) -> NULL | ERROR, Raises;
    /// Creates a folder and any missing parents.
    pn "io.mkdir" = make_folder(target) -> NULL | ERROR, Raises;
    /// Creates an empty file, or sets a file's modification time to now.
    pn "io.touch" = touch(target) -> NULL | ERROR, Raises;
    /// Creates `link` as a symbolic link to `target`.
    pn "io.symlink" = make_link(target, link) -> NULL | ERROR, Raises;
    /// Sets permissions from an int, or from octal digits such as `"644"`.
    pn "io.chmod" = set_permissions(target, mode) -> NULL | ERROR, Raises;
}

fn exists(target: &Item) -> bool {
    Target::file(target).is_ok_and(|file| file.exists())
}

fn on_file(action: &str, target: &Item, act: impl FnOnce(&Path) -> io::Result<()>) -> Result<(), Item> {
    let file = Target::file(target)?;
    act(&file).map_err(|error| failure(action, &file, &error))
}

fn on_files(
    action: &str,
    source: &Item,
    destination: &Item,
    act: fn(&Path, &Path) -> io::Result<()>,
) -> Result<(), Item> {
    let source = Target::file(source)?;
    on_file(&format!("{action} {} to", source.display()), destination, |destination| act(&source, destination))
}

fn copy(source: &Item, destination: &Item) -> Result<(), Item> {
    let Target::Url(url) = Target::of(source)? else { return on_files("copy", source, destination, copy_tree) };
    let bytes = http::download(&url)?.bytes;
    on_file("write", destination, |file| replace(file, |new| new.write_all(&bytes)))
}

/// Links inside a folder are copied as links.
fn copy_tree(source: &Path, destination: &Path) -> io::Result<()> {
    let (source, destination) = (fs::canonicalize(source)?, std::path::absolute(destination)?);
    let existing_part = destination.ancestors().find_map(|folder| fs::canonicalize(folder).ok());
    if source.is_dir() && existing_part.is_some_and(|folder| folder.starts_with(&source)) {
        return Err(io::Error::other("a folder cannot be copied into itself"));
    }
    let mut pending = vec![(source, destination)];
    while let Some((from, to)) = pending.pop() {
        let metadata = fs::symlink_metadata(&from)?;
        if metadata.is_symlink() {
            _ = fs::remove_file(&to);
            std::os::unix::fs::symlink(fs::read_link(&from)?, &to)?;
        } else if metadata.is_dir() {
            fs::create_dir_all(&to)?;
            for entry in fs::read_dir(&from)? {
                let name = entry?.file_name();
                pending.push((from.join(&name), to.join(&name)));
            }
        } else {
            replace(&to, |new| {
                if new.metadata()?.is_file() {
                    new.set_permissions(metadata.permissions())?;
                }
                io::copy(&mut File::open(&from)?, new).map(drop)
            })?;
        }
    }
    Ok(())
}

fn move_to(source: &Item, destination: &Item) -> Result<(), Item> {
    on_files("move", source, destination, |from, to| {
        fs::symlink_metadata(from).and_then(|_| create_parent(to))?;
        match fs::rename(from, to) {
            Err(error) if error.kind() == ErrorKind::CrossesDevices => copy_tree(from, to).and_then(|()| remove(from)),
            renamed => renamed,
        }
    })
}

fn rename(source: &Item, destination: &Item) -> Result<(), Item> {
    on_files("rename", source, destination, |from, to| fs::rename(from, to))
}

fn delete(target: &Item) -> Result<(), Item> {
    on_file("delete", target, remove)
}

fn remove(file: &Path) -> io::Result<()> {
    if fs::symlink_metadata(file)?.is_dir() { fs::remove_dir_all(file) } else { fs::remove_file(file) }
}

fn make_folder(target: &Item) -> Result<(), Item> {
    on_file("create", target, |folder| fs::create_dir_all(folder))
}

fn touch(target: &Item) -> Result<(), Item> {
    on_file("touch", target, |file| {
        let handle =
            if file.exists() { File::open(file)? } else { File::options().append(true).create(true).open(file)? };
        handle.set_modified(SystemTime::now())
    })
}

/// A relative target is relative to the working folder, like every other, and not to the link.
fn make_link(target: &Item, link: &Item) -> Result<(), Item> {
    on_files("link", target, link, |target, link| std::os::unix::fs::symlink(std::path::absolute(target)?, link))
}

fn set_permissions(target: &Item, mode: &Item) -> Result<(), Item> {
    let bits = mode.as_str().map_or_else(|| number::exact_int(mode), |digits| i64::from_str_radix(digits, 8).ok());
    let bits = bits.filter(|bits| (0..=0o7777).contains(bits));
    let bits =
        bits.ok_or_else(|| Item::error(codes::TYPE_MISMATCH, "a mode is up to four octal digits, such as \"644\""))?;
    on_file("change", target, |file| fs::set_permissions(file, Permissions::from_mode(bits as u32)))
}
