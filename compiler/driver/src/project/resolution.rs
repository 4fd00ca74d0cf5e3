//! Follows the dependencies of a project, breadth first, to the folder of each package.

use std::collections::{BTreeMap, VecDeque};
use std::path::{Path, PathBuf};

use lambdac_syntax::{Code, Diagnostic};

use super::git::{self, Remote};
use super::lock::{self, Pin};
use super::manifest::{Dependency, Manifest, Origin};
use super::store::{self, Store};
use super::{INVALID, MANIFEST, Package, Problem, Project, UNAVAILABLE};
use crate::output::{self, FileKind};
use crate::source::{self, Source};
use crate::{Overrides, paths};

/// Each fetched package can name others, without end.
const MAX_PACKAGES: usize = 1000;

pub(super) struct Resolver<'a> {
    overrides: Overrides,
    /// `None` if nothing may be fetched.
    store: Option<&'a Store<'a>>,
    /// The pins that are to hold.
    kept: Vec<Pin>,
    /// The packages whose dependencies are still to be followed.
    waiting: VecDeque<Visit>,
    found: Resolution<'a>,
}

pub(super) struct Resolution<'a> {
    root: &'a Path,
    pub(super) project: Project,
    /// What `lambda.lock` has, and what it should have. Both are sorted.
    pub(super) locked: Vec<Pin>,
    pub(super) pins: Vec<Pin>,
    /// All that is wrong is that some dependencies have not been fetched.
    awaits_fetching: bool,
}

/// Why a dependency cannot be followed.
enum Obstacle {
    Mistake(Box<Diagnostic>),
    NotFetched,
}

impl From<Diagnostic> for Obstacle {
    fn from(diagnostic: Diagnostic) -> Obstacle {
        Obstacle::Mistake(Box::new(diagnostic))
    }
}

struct Visit {
    /// Its place in the project's packages.
    index: usize,
    manifest: Source,
    dependencies: Vec<Dependency>,
    /// The fetched folder that it is in, which its paths may not leave.
    checkout: Option<PathBuf>,
}

impl<'a> Resolver<'a> {
    pub(super) fn new(root: &'a Path, overrides: Overrides, store: Option<&'a Store<'a>>) -> Resolver<'a> {
        let found = Resolution {
            root,
            project: Project::default(),
            locked: Vec::new(),
            pins: Vec::new(),
            awaits_fetching: false,
        };
        let mut resolver = Resolver { overrides, store, kept: Vec::new(), waiting: VecDeque::new(), found };
        resolver.add_package(None, root, None);
        let settings = &mut resolver.found.project.packages[0].settings;
        settings.strict = overrides.strict.unwrap_or(settings.strict);
        settings.aliasing = overrides.aliasing.unwrap_or(settings.aliasing);

        let path = root.join(lock::FILE);
        match lock::read(&path, &resolver.consult(&path)) {
            Ok(pins) => resolver.found.locked = pins,
            Err(problems) => resolver.found.project.problems.extend(problems),
        }
        resolver.kept.clone_from(&resolver.found.locked);
        resolver
    }

    /// Lets the dependencies with these names move, or all if there are no names.
    pub(super) fn unpin(&mut self, names: &[String]) {
        self.kept.retain(|pin| !names.is_empty() && !names.contains(&pin.name));
    }

    pub(super) fn resolve(mut self) -> Resolution<'a> {
        let mut unfetched = Vec::new();
        while let Some(visit) = self.waiting.pop_front() {
            let path = self.found.project.packages[visit.index].folder.join(MANIFEST);
            let text = visit.manifest.clone().unwrap_or_default();
            let problem = |diagnostic| Problem { path: path.clone(), text: text.clone(), diagnostic };
            for dependency in &visit.dependencies {
                match self.follow(&visit, dependency) {
                    Ok(()) => {}
                    Err(Obstacle::Mistake(diagnostic)) => self.found.project.problems.push(problem(*diagnostic)),
                    Err(Obstacle::NotFetched) => unfetched.push(problem(not_fetched(dependency))),
                }
            }
        }
        if self.found.project.problems.is_empty() && !unfetched.is_empty() {
            self.found.project.problems = unfetched;
            self.found.awaits_fetching = true;
        }
        self.found.pins.sort();
        self.found
    }

    fn follow(&mut self, visit: &Visit, dependency: &Dependency) -> Result<(), Obstacle> {
        let Dependency { name, origin, range } = dependency;
        if self.found.project.packages.len() > MAX_PACKAGES {
            let title = format!("the project has more than {MAX_PACKAGES} dependencies");
            return Err(Diagnostic::error(UNAVAILABLE, title, *range).into());
        }
        let (folder, checkout) = match origin {
            Origin::Path(path) => (self.local_folder(visit, dependency, path)?, visit.checkout.clone()),
            Origin::Git(remote) => {
                let remote = self.seen_from_root(visit, dependency, remote)?;
                let folder = self.fetched_folder(dependency, &remote)?;
                (folder.clone(), Some(folder))
            }
        };
        let known = self.found.project.packages.iter().position(|package| package.folder == folder);
        let index = known.unwrap_or_else(|| self.add_package(Some(name), &folder, checkout));
        let packages = &mut self.found.project.packages;
        packages[visit.index].dependencies.insert(name.clone(), folder);

        // Turning it on unasked would change what the project's own code means.
        if packages[index].settings.aliasing && !packages[0].settings.aliasing && self.overrides.aliasing.is_none() {
            let diagnostic = Diagnostic::error(INVALID, format!("`{name}` needs aliasing"), *range)
                .with_message("Containers are either values or shared references in the whole of a program.")
                .with_hint("Add `aliasing = true` to the project's `[package]`.");
            return Err(diagnostic.into());
        }
        Ok(())
    }

    fn local_folder(&mut self, visit: &Visit, dependency: &Dependency, path: &Path) -> Result<PathBuf, Obstacle> {
        let folder = paths::real_folder(&self.found.project.packages[visit.index].folder.join(path));
        if visit.checkout.as_ref().is_some_and(|checkout| !folder.starts_with(checkout)) {
            return Err(leaves_its_repository(dependency));
        }
        if !folder.is_dir() {
            let _missing = self.consult(&folder);
            let title = format!("cannot find the dependency `{}`", dependency.name);
            let diagnostic = Diagnostic::error(UNAVAILABLE, title, dependency.range)
                .with_label(format!("there is no folder `{}`", path.display()))
                .with_hint("A path starts from the folder of this file.");
            return Err(diagnostic.into());
        }
        Ok(folder)
    }

    /// A relative path to a repository starts from the manifest that has it, but in `lambda.lock` from the root.
    fn seen_from_root(&self, visit: &Visit, dependency: &Dependency, remote: &Remote) -> Result<Remote, Obstacle> {
        if !git::is_relative_path(&remote.url) {
            return Ok(remote.clone());
        }
        if visit.checkout.is_some() {
            return Err(leaves_its_repository(dependency));
        }
        let repository = paths::normalize(&self.found.project.packages[visit.index].folder.join(&remote.url));
        let path = paths::relative(&repository, self.found.root);
        let path = if path.starts_with("..") { path } else { Path::new(".").join(path) };
        Ok(Remote { url: path.display().to_string(), reference: remote.reference.clone() })
    }

    fn fetched_folder(&mut self, dependency: &Dependency, remote: &Remote) -> Result<PathBuf, Obstacle> {
        let root = self.found.root;
        if let Some(pin) = self.found.pins.iter().find(|pin| pin.remote == *remote) {
            return Ok(paths::real_folder(&store::folder_of(root, pin)));
        }
        let kept = self.kept.iter().find(|pin| pin.remote == *remote);
        let pin = match kept.map(|pin| Pin { name: dependency.name.clone(), ..pin.clone() }) {
            Some(pin) if store::folder_of(root, &pin).is_dir() => pin,
            kept => self.fetch(dependency, remote, kept)?,
        };
        let folder = paths::real_folder(&store::folder_of(root, &pin));
        self.found.pins.push(pin);
        Ok(folder)
    }

    fn fetch(&mut self, dependency: &Dependency, remote: &Remote, kept: Option<Pin>) -> Result<Pin, Obstacle> {
        let Dependency { name, range, .. } = dependency;
        // After a mistake, such as one in `lambda.lock`, this might not be the commit that is wanted.
        let Some(store) = self.store.filter(|_| self.found.project.problems.is_empty()) else {
            if let Some(pin) = &kept {
                let _missing = self.consult(&store::folder_of(self.found.root, pin));
            }
            return Err(Obstacle::NotFetched);
        };
        store.fetch(name, remote, kept.as_ref().map(|pin| pin.commit.as_str())).map_err(|error| {
            let mut diagnostic = Diagnostic::error(UNAVAILABLE, format!("cannot fetch `{name}`"), *range)
                .with_message(error.to_string());
            if kept.is_some() {
                diagnostic.hint = Some(format!("If its pinned commit is gone, run `lambdac update {name}`."));
            }
            diagnostic.into()
        })
    }

    /// A dependency needs no manifest. Gives the package's index.
    fn add_package(&mut self, name: Option<&str>, folder: &Path, checkout: Option<PathBuf>) -> usize {
        let path = folder.join(MANIFEST);
        let source = self.consult(&path);
        let (manifest, problems) = if path.exists() { Manifest::read(&path, &source) } else { Default::default() };
        let project = &mut self.found.project;
        project.problems.extend(problems);
        let index = project.packages.len();
        project.packages.push(Package {
            name: name.map_or(manifest.name, str::to_owned),
            folder: folder.to_owned(),
            settings: manifest.settings,
            dependencies: BTreeMap::new(),
            is_fetched: checkout.is_some(),
        });
        self.waiting.push_back(Visit { index, manifest: source, dependencies: manifest.dependencies, checkout });
        index
    }

    fn consult(&mut self, path: &Path) -> Source {
        let source = source::read_file(path);
        self.found.project.consulted.push((path.to_owned(), source.clone()));
        source
    }
}

fn not_fetched(dependency: &Dependency) -> Diagnostic {
    Diagnostic::error(UNAVAILABLE, format!("`{}` has not been fetched", dependency.name), dependency.range)
        .with_hint("Run `lambdac check` in the project, which fetches it.")
}

fn leaves_its_repository(dependency: &Dependency) -> Obstacle {
    Diagnostic::error(INVALID, format!("the path of `{}` leaves its repository", dependency.name), dependency.range)
        .with_message("A fetched package can name only its own folders, and other repositories by their URLs.")
        .into()
}

impl Resolution<'_> {
    /// Whether a store would change nothing: all is fetched and pinned, or there is a mistake to mend first.
    pub(super) fn is_settled(&self) -> bool {
        !self.awaits_fetching && (self.pins == self.locked || !self.project.problems.is_empty())
    }

    /// Writes `lambda.lock`, unless there is a problem, behind which some pins may not have been seen.
    pub(super) fn recorded(mut self) -> Self {
        if !self.project.problems.is_empty() || self.pins == self.locked {
            return self;
        }
        let (path, text) = (self.root.join(lock::FILE), lock::text(&self.pins));
        if let Err(error) = output::replace(&path, text.as_bytes(), FileKind::Data) {
            let title = format!("cannot write `{}`: {}", lock::FILE, error.kind());
            self.project.problems.push(Problem::in_whole_file(&self.root.join(MANIFEST), Code(404), title));
            return self;
        }
        for (_, source) in self.project.consulted.iter_mut().filter(|(consulted, _)| *consulted == path) {
            *source = Ok(text.as_str().into());
        }
        self
    }
}
