//! Projects: a folder with a `lambda.toml`, and the packages that it depends on.
//!
//! In: the folder. Out: a [`Project`], which has each package's folder and settings.
//!
//! What always holds:
//!
//! - Loading never fails. What is wrong is a [`Problem`] at its line, and the rest of the project is still there.
//! - `git` is started only for a dependency that is not pinned, or whose files are not there.
//! - Nothing is written but `lambda.lock` and the folder `.lambda`, and no code of a dependency runs.

mod document;
mod git;
mod lock;
mod manifest;
mod resolution;
mod store;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use lambdac_syntax::{Code, Diagnostic, TextRange};

pub use self::lock::Pin;
use self::manifest::Manifest;
pub use self::manifest::{Settings, is_package_name};
use self::resolution::Resolver;
use self::store::Store;
use crate::source::{self, Source};
use crate::{Failure, Overrides, paths};

pub const MANIFEST: &str = "lambda.toml";
/// The script that a command without a file means.
pub const MAIN: &str = "main.ls";

const INVALID: Code = Code(430);
const UNAVAILABLE: Code = Code(431);

#[derive(Clone, Debug, Default)]
pub struct Project {
    /// The project's own comes first.
    pub(crate) packages: Vec<Package>,
    pub(crate) problems: Vec<Problem>,
    /// All that loading read or looked for, as it was then.
    pub(crate) consulted: Vec<(PathBuf, Source)>,
}

/// The modules in one folder, which share their settings and their dependencies.
#[derive(Clone, Debug)]
pub struct Package {
    /// What the first package that depends on it calls it, or else its own name.
    pub name: String,
    pub folder: PathBuf,
    pub settings: Settings,
    /// The folder of each, by the name that imports use.
    pub dependencies: BTreeMap<String, PathBuf>,
    /// It came from git, and so is not the user's to edit.
    pub is_fetched: bool,
}

/// A mistake in a `lambda.toml` or in `lambda.lock`, or a dependency that cannot be had.
#[derive(Clone, Debug)]
pub struct Problem {
    pub path: PathBuf,
    pub text: Arc<str>,
    pub diagnostic: Diagnostic,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fetching {
    /// Fetches what is missing, and keeps `lambda.lock` up to date.
    AsNeeded,
    /// Starts no program and writes nothing.
    Never,
}

/// The pins of `lambda.lock` on either side of an [`update`].
pub struct Update {
    pub before: Vec<Pin>,
    pub after: Vec<Pin>,
}

impl Project {
    /// `root` is what [`root_above`] gave.
    pub fn load(root: &Path, overrides: Overrides, fetching: Fetching) -> Project {
        let offline = Resolver::new(root, overrides, None).resolve();
        if fetching == Fetching::Never || offline.is_settled() {
            return offline.project;
        }
        // This reads `lambda.lock` again, since another process may have done the work while this one waited.
        match Store::lock(root) {
            Ok(store) => Resolver::new(root, overrides, Some(&store)).resolve().recorded().project,
            Err(error) => {
                let title = format!("cannot write `{}`: {}", store::FOLDER, error.kind());
                let problem = Problem::in_whole_file(&root.join(MANIFEST), Code(404), title);
                Project { problems: vec![problem], ..offline.project }
            }
        }
    }

    pub(crate) fn is_stale(&self) -> bool {
        self.consulted.iter().any(|(path, then)| source::read_file(path) != *then)
    }
}

impl Problem {
    fn in_whole_file(path: &Path, code: Code, title: String) -> Problem {
        let text = source::read_file(path).unwrap_or_default();
        Problem { path: path.to_owned(), text, diagnostic: Diagnostic::error(code, title, TextRange::default()) }
    }

    pub(crate) fn shown_path(&self) -> PathBuf {
        paths::shown(&self.path, &paths::working_directory(), self.path.parent())
    }
}

/// The nearest folder with a `lambda.toml`, from `folder` upwards, as an absolute path without links.
pub fn root_above(folder: &Path) -> Option<PathBuf> {
    let folder = paths::real_folder(&paths::working_directory().join(folder));
    folder.ancestors().find(|folder| folder.join(MANIFEST).is_file()).map(Path::to_owned)
}

/// The root of the project that a script belongs to.
pub fn root_of(script: &Path) -> Option<PathBuf> {
    root_above(script.parent().unwrap_or(Path::new("")))
}

/// The way from the working directory to `path` in the project at `root`.
pub fn path_in(root: &Path, path: impl AsRef<Path>) -> PathBuf {
    let working = paths::working_directory();
    let path = root.join(path);
    if path == working { ".".into() } else { paths::shown(&path, &working, Some(root)) }
}

/// The way from the root of its project to a script.
pub fn path_from_root(root: &Path, script: &Path) -> PathBuf {
    let folder = paths::working_directory().join(script.parent().unwrap_or(Path::new("")));
    paths::relative(&paths::real_folder(&folder), root).join(script.file_name().unwrap_or_default())
}

/// The indent that the script's project asks the formatter for.
pub fn indent_for(script: &Path) -> Result<Option<usize>, Failure> {
    match root_of(script) {
        Some(root) => Ok(sound_manifest(&root)?.settings.indent),
        None => Ok(None),
    }
}

pub fn name_of(root: &Path) -> Result<String, Failure> {
    Ok(sound_manifest(root)?.name)
}

fn sound_manifest(root: &Path) -> Result<Manifest, Failure> {
    let path = root.join(MANIFEST);
    let (manifest, problems) = Manifest::read(&path, &source::read_file(&path));
    if problems.is_empty() { Ok(manifest) } else { Err(Failure::InProject(problems)) }
}

/// Pins the git dependencies with these names anew, or all if there are no names. A failure leaves the pins as they were.
pub fn update(root: &Path, names: &[String], overrides: Overrides) -> Result<Update, Failure> {
    let store = Store::lock(root).map_err(|error| Failure::unwritable(&path_in(root, store::FOLDER), &error))?;
    let mut resolver = Resolver::new(root, overrides, Some(&store));
    resolver.unpin(names);
    let resolution = resolver.resolve();
    let is_known = |name: &&String| resolution.pins.iter().chain(&resolution.locked).any(|pin| pin.name == **name);
    if let Some(unknown) = names.iter().find(|name| !is_known(name))
        && resolution.project.problems.is_empty()
    {
        let title = format!("there is no git dependency `{unknown}`");
        return Err(Failure::with_hint(UNAVAILABLE, title, "`lambda.lock` lists them. A path needs no update."));
    }
    let resolution = resolution.recorded();
    if !resolution.project.problems.is_empty() {
        return Err(Failure::InProject(resolution.project.problems));
    }
    store.keep_only(&resolution.pins);
    Ok(Update { before: resolution.locked, after: resolution.pins })
}
