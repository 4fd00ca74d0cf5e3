//! Writes what the user asked for to a file.

use std::fs::{self, Permissions};
use std::io::{self, Write};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::path::{Path, PathBuf};

use lambdac_syntax::Code;

use crate::Failure;

#[derive(Clone, Copy)]
pub enum FileKind {
    Data,
    Executable,
}

/// Replaces `path` in one step, so that a failure leaves the old file whole and a running program is not disturbed.
pub fn write_output(path: &Path, content: &[u8], kind: FileKind, sources: &[PathBuf]) -> Result<(), Failure> {
    let identity = |path: &Path| fs::metadata(path).ok().map(|metadata| (metadata.dev(), metadata.ino()));
    let existing = identity(path);
    let is_source = existing.is_some() && sources.iter().any(|source| identity(source) == existing);
    if is_source || path.extension().is_some_and(|extension| extension == "ls") {
        let title = format!("the output would take the place of the source file `{}`", path.display());
        return Err(Failure::with_hint(Code(404), title, "Choose another name with `-o`."));
    }
    replace(path, content, kind).map_err(|error| Failure::unwritable(path, &error))
}

/// Gives a source file a new text in one step, and keeps its permissions. A read-only file is refused.
pub fn rewrite_source(path: &Path, text: &str) -> Result<(), Failure> {
    let rewrite = || {
        let permissions = fs::metadata(path)?.permissions();
        if permissions.readonly() {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        replace(path, text.as_bytes(), FileKind::Data)?;
        fs::set_permissions(path, permissions)
    };
    rewrite().map_err(|error| Failure::unwritable(path, &error))
}

pub(crate) fn replace(path: &Path, content: &[u8], kind: FileKind) -> io::Result<()> {
    // A device or a pipe, such as /dev/stdout, is written to and not replaced.
    let target = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    if fs::metadata(&target).is_ok_and(|metadata| !metadata.is_file()) {
        return fs::write(path, content);
    }
    let mode = match kind {
        FileKind::Data => 0o666,
        FileKind::Executable => 0o777,
    };
    let folder = target.parent().unwrap_or(Path::new("."));
    let mut file = tempfile::Builder::new().permissions(Permissions::from_mode(mode)).tempfile_in(folder)?;
    file.write_all(content)?;
    Ok(file.into_temp_path().persist(&target)?)
}

/// A rule in the syntax that Make, Ninja and Bazel read from C compilers. The empty rules let a source be deleted.
pub fn dependency_rule(target: &Path, sources: &[PathBuf]) -> String {
    let escape = |path: &Path| path.to_string_lossy().replace('$', "$$").replace('#', "\\#").replace(' ', "\\ ");
    let sources: Vec<String> = sources.iter().map(|source| escape(source)).collect();
    format!("{}: {}\n\n{}:\n", escape(target), sources.join(" "), sources.join(":\n"))
}
