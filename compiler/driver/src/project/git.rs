//! Gets the files of one commit, through the user's `git` and so with the user's credentials.
//!
//! Git only fills a bare repository and prints its objects. It never checks anything out, which is when it would run
//! hooks and filters, fetch submodules and make links.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Read, Write};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::OpenOptionsExt;
use std::path::{Component, Path, PathBuf};
use std::process::{Child, Command, Stdio};

/// Far above any package of sources. A small repository can name one tree millions of times.
const MAX_FILES: usize = 100_000;
const MAX_MEGABYTES: u64 = 1024;

const COMMIT_DIGITS: usize = 40;
/// Others, such as `ext::`, are ways to start a program.
const PROTOCOLS: [&str; 5] = ["file", "git", "http", "https", "ssh"];
/// Git sets these for its hooks, from which lambdac may be run. They would lead to the user's own repository.
const REPOSITORY_VARIABLES: [&str; 9] = [
    "GIT_ALTERNATE_OBJECT_DIRECTORIES",
    "GIT_COMMON_DIR",
    "GIT_GRAFT_FILE",
    "GIT_INDEX_FILE",
    "GIT_NAMESPACE",
    "GIT_OBJECT_DIRECTORY",
    "GIT_QUARANTINE_PATH",
    "GIT_SHALLOW_FILE",
    "GIT_WORK_TREE",
];

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Remote {
    pub(super) url: String,
    pub(super) reference: Reference,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Reference {
    /// The default branch.
    Head,
    Tag(String),
    Branch(String),
    /// Its hash, or the start of that.
    Commit(String),
}

/// A bare repository, for one fetch.
pub(super) struct Repository<'a> {
    folder: &'a Path,
    /// A URL that is a relative path starts here.
    project: &'a Path,
}

impl<'a> Repository<'a> {
    pub(super) fn create(folder: &'a Path, project: &'a Path) -> io::Result<Repository<'a>> {
        let repository = Repository { folder, project };
        repository.run(&["init", "--quiet", "--bare", "--template="])?;
        Ok(repository)
    }

    /// Gives the hash of the commit.
    pub(super) fn fetch(&self, url: &str, reference: &Reference) -> io::Result<String> {
        let fetch_tip = |name: &str| self.run(&["fetch", "--quiet", "--no-tags", "--depth=1", "--", url, name]);
        let name = match reference {
            Reference::Head => "HEAD".to_owned(),
            Reference::Tag(tag) => format!("refs/tags/{tag}"),
            Reference::Branch(branch) => format!("refs/heads/{branch}"),
            Reference::Commit(digits) => {
                // Not every server hands out a commit by its hash, and none does by a part of that.
                if !is_commit(digits) || fetch_tip(digits).is_err() {
                    self.fetch_history(url)?;
                }
                let commit = self.commit_named(digits).ok().filter(|commit| commit.starts_with(digits));
                return commit.ok_or_else(|| io::Error::other(format!("the repository has no commit {digits}")));
            }
        };
        // A server of plain files cannot leave out the history.
        fetch_tip(&name).or_else(|_| self.run(&["fetch", "--quiet", "--no-tags", "--", url, &name]))?;
        self.commit_named("FETCH_HEAD")
    }

    fn fetch_history(&self, url: &str) -> io::Result<String> {
        let (branches, tags) = ("refs/heads/*:refs/fetched/heads/*", "refs/tags/*:refs/fetched/tags/*");
        self.run(&["fetch", "--quiet", "--no-tags", "--", url, branches, tags])
    }

    fn commit_named(&self, name: &str) -> io::Result<String> {
        let commit = self.run(&["rev-parse", "--verify", &format!("{name}^{{commit}}")])?;
        if is_commit(&commit) { Ok(commit) } else { Err(io::Error::other("its hashes are not SHA-1")) }
    }

    /// Writes the regular files of a commit into an empty folder, read-only. Links and submodules are left out, so
    /// every path that is written to is made of real folders.
    pub(super) fn export(&self, commit: &str, folder: &Path) -> io::Result<()> {
        let files = self.files_of(commit)?;
        let mut reader = Running::start(self.command(&["cat-file", "--batch"]).stdin(Stdio::piped()))?;
        let mut requests = reader.0.stdin.take().expect("it is piped");
        let mut answers = reader.output();
        let mut room = MAX_MEGABYTES << 20;
        for (object, path) in files {
            writeln!(requests, "{object}")?;
            let mut header = String::new();
            answers.read_line(&mut header)?;
            let size = header.trim_end().split_once(" blob ").and_then(|(_, size)| size.parse::<u64>().ok());
            let size = size.ok_or_else(|| io::Error::other(format!("git cannot read {path:?}")))?;
            room = room.checked_sub(size).ok_or_else(|| too_large(&format!("{MAX_MEGABYTES} MB")))?;

            let target = folder.join(path);
            fs::create_dir_all(target.parent().unwrap_or(folder))?;
            let mut file = File::options().write(true).create_new(true).mode(0o444).open(target)?;
            io::copy(&mut answers.by_ref().take(size), &mut file)?;
            // A line break follows the content, so this also notices one that was cut short.
            answers.read_exact(&mut [0])?;
        }
        Ok(())
    }

    /// The object and the path of each regular file.
    fn files_of(&self, commit: &str) -> io::Result<Vec<(String, PathBuf)>> {
        let mut lister = Running::start(&mut self.command(&["ls-tree", "-r", "-t", "-z", "--full-tree", commit]))?;
        let mut files = Vec::new();
        for (count, entry) in lister.output().split(0).enumerate() {
            if count == MAX_FILES {
                return Err(too_large(&format!("{MAX_FILES} files")));
            }
            // MODE TYPE OBJECT, a tab, and the path.
            let entry = entry?;
            let mut halves = entry.splitn(2, |&byte| byte == b'\t');
            let about = String::from_utf8_lossy(halves.next().unwrap_or_default());
            let path = Path::new(OsStr::from_bytes(halves.next().unwrap_or_default()));
            if !stays_inside(path) {
                return Err(io::Error::other(format!("it has the path {path:?}, which a package may not have")));
            }
            if let Some(("100644" | "100755", object)) = about.split_once(" blob ") {
                files.push((object.to_owned(), path.to_owned()));
            }
        }
        if lister.0.wait()?.success() { Ok(files) } else { Err(io::Error::other("git cannot list its files")) }
    }

    /// Gives what git printed, or its complaint as the error.
    fn run(&self, arguments: &[&str]) -> io::Result<String> {
        let output = self.command(arguments).output().map_err(cannot_start)?;
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).trim().to_owned();
        if output.status.success() {
            return Ok(text(&output.stdout));
        }
        // A server has a say in this text, which goes to a terminal.
        Err(io::Error::other(text(&output.stderr).replace(|c: char| c.is_control() && c != '\n', "")))
    }

    fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new("git");
        for setting in ["core.hooksPath=/dev/null", "gc.auto=0", "maintenance.auto=false", "fetch.recurseSubmodules=no"]
        {
            command.args(["-c", setting]);
        }
        for variable in REPOSITORY_VARIABLES {
            command.env_remove(variable);
        }
        if std::env::var_os("GIT_ALLOW_PROTOCOL").is_none() {
            command.env("GIT_ALLOW_PROTOCOL", PROTOCOLS.join(":"));
        }
        command.env("GIT_DIR", self.folder).env("GIT_NO_LAZY_FETCH", "1");
        command.args(arguments).current_dir(self.project).stdin(Stdio::null());
        command
    }
}

/// A git process whose output is read as it comes. Dropping this stops it.
struct Running(Child);

impl Running {
    fn start(command: &mut Command) -> io::Result<Running> {
        command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().map(Running).map_err(cannot_start)
    }

    fn output(&mut self) -> impl BufRead + use<> {
        BufReader::new(self.0.stdout.take().expect("it is piped, and taken once"))
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

fn cannot_start(error: io::Error) -> io::Error {
    io::Error::other(format!("cannot start `git`: {}", error.kind()))
}

fn too_large(limit: &str) -> io::Error {
    io::Error::other(format!("it has more than {limit}"))
}

/// A `.git` would make the folder a repository, whose configuration can name programs for git to run.
fn stays_inside(path: &Path) -> bool {
    let is_plain = |part: Component| matches!(part, Component::Normal(name) if !name.eq_ignore_ascii_case(".git"));
    path.file_name().is_some() && path.components().all(is_plain)
}

/// Neither git nor ssh can take it for an option, and it names no transport that is a program.
pub(super) fn is_url(url: &str) -> bool {
    let (scheme, rest) = url.split_once("://").unwrap_or(("file", url));
    let names_a_helper = url.split_once(':').is_some_and(|(start, rest)| rest.starts_with(':') && !start.contains('['));
    PROTOCOLS.contains(&scheme) && !rest.starts_with('-') && !names_a_helper
}

/// As git has it: a colon before the first slash makes a URL, as in `host:path`.
pub(super) fn is_relative_path(url: &str) -> bool {
    url.split('/').next().is_some_and(|first| !first.is_empty() && !first.contains(':'))
}

/// It has nothing that means more than a name in a refspec.
pub(super) fn is_reference_name(name: &str) -> bool {
    !name.is_empty() && !name.contains(|c: char| c.is_control() || " ~^:?*[\\".contains(c))
}

pub(super) fn is_commit_prefix(digits: &str) -> bool {
    (7..=COMMIT_DIGITS).contains(&digits.len()) && digits.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'a'..=b'f'))
}

pub(super) fn is_commit(digits: &str) -> bool {
    digits.len() == COMMIT_DIGITS && is_commit_prefix(digits)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_url_is_neither_an_option_nor_a_program() {
        for url in ["https://example.com/a.git", "git@example.com:a/b", "ssh://[::1]/a", "../a", "/srv/a", "file:///a"]
        {
            assert!(is_url(url), "{url}");
        }
        for url in ["--upload-pack=x", "ext::x", "ssh://-oOption/a", "helper://a", "helper::https://example.com"] {
            assert!(!is_url(url), "{url}");
        }
    }

    #[test]
    fn only_a_path_without_a_host_is_relative() {
        assert!(["../a", "a", "./a:b"].into_iter().all(is_relative_path));
        assert!(!["/a", "host:a", "https://example.com/a"].into_iter().any(is_relative_path));
    }

    #[test]
    fn a_file_stays_inside_its_package() {
        assert!(["a.ls", "a/.gitignore"].map(Path::new).into_iter().all(stays_inside));
        assert!(!["", "..", "a/../../b", "/a", ".git/config", "a/.GIT"].map(Path::new).into_iter().any(stays_inside));
    }
}
