//! Names modules, and finds the module that an import means.
//!
//! A module's id is its path from a root, after a prefix that names the root: `ui/view.ls`, `<geo>/shapes.ls`,
//! `<std>/testing.ls`. It says nothing of where the project is. That is what lets a cache entry or an executable be the
//! same from any folder.

use std::env;
use std::hash::Hash;
use std::path::{Path, PathBuf};

use lambdac_hir::{Import, ModuleId};

use crate::interactive::ENTRY_PREFIX;
use crate::paths::{self, normalize, real_folder, relative};
use crate::project::{self, Fetching, Package, Problem, Project};
use crate::{Failure, Overrides};

/// The ids of embedded modules start with this. No import can spell it as a folder.
const LIBRARY: &str = ModuleId::LIBRARY_PREFIX;
/// The ids of modules under `$LAMBDA_HOME` start with this.
const HOME: &str = "<lambda>/";

/// The absolute folders that imports start from.
#[derive(Clone, Debug)]
pub struct Roots {
    /// Ids without a prefix are relative to it: the project's root, or else the script's folder.
    base: PathBuf,
    working: PathBuf,
    home: PathBuf,
    /// Only an editor has more than one.
    projects: Vec<Project>,
    /// Those of all the projects, each with the prefix of its modules.
    packages: Vec<(String, Package)>,
}

impl Roots {
    /// For scripts in `folder` that belong to no project, with the working directory and `$LAMBDA_HOME` of this process.
    pub fn new(folder: &Path) -> Roots {
        let working = paths::working_directory();
        let (base, home) = (real_folder(&working.join(folder)), home(&working, &working));
        Roots { base, working, home, projects: Vec::new(), packages: Vec::new() }
    }

    /// For the project at `root`, which is what [`project::root_above`] gave.
    pub fn of_project(root: &Path, overrides: Overrides, fetching: Fetching) -> Roots {
        let mut roots = Roots::new(root);
        roots.home = home(&roots.working, root);
        roots.add(Project::load(root, overrides, fetching));
        roots
    }

    /// For scripts in `folder`, with the project that they belong to, if any.
    pub fn around(folder: &Path, overrides: Overrides) -> Roots {
        match project::root_above(folder) {
            Some(root) => Roots::of_project(&root, overrides, Fetching::AsNeeded),
            None => Roots::new(folder),
        }
    }

    /// A package that is known already stays as it is.
    pub fn add(&mut self, project: Project) {
        for package in &project.packages {
            if self.packages().any(|known| known.folder == package.folder) {
                continue;
            }
            let prefix = if package.folder == self.base { String::new() } else { self.unused_prefix(&package.name) };
            self.packages.push((prefix, package.clone()));
        }
        self.projects.push(project);
    }

    /// Two packages may each have a dependency of the same name.
    fn unused_prefix(&self, name: &str) -> String {
        let is_taken =
            |prefix: &str| [LIBRARY, HOME].contains(&prefix) || self.packages.iter().any(|(taken, _)| taken == prefix);
        let (mut prefix, mut number) = (format!("<{name}>/"), 1);
        while is_taken(&prefix) {
            number += 1;
            prefix = format!("<{name}-{number}>/");
        }
        prefix
    }

    pub fn packages(&self) -> impl Iterator<Item = &Package> {
        self.packages.iter().map(|(_, package)| package)
    }

    /// The package of the project itself.
    pub fn own_package(&self) -> Option<&Package> {
        self.package_with("")
    }

    /// `None` for a module outside any project, under `$LAMBDA_HOME` or in the library.
    pub fn package_of(&self, id: &ModuleId) -> Option<&Package> {
        self.package_with(prefix_of(id)).filter(|_| !id.0.starts_with("../"))
    }

    fn package_with(&self, prefix: &str) -> Option<&Package> {
        self.packages.iter().find(|(own, _)| own == prefix).map(|(_, package)| package)
    }

    pub fn problems(&self) -> impl Iterator<Item = &Problem> {
        self.projects.iter().flat_map(|project| &project.problems)
    }

    pub(crate) fn require_sound(&self) -> Result<(), Failure> {
        let problems: Vec<Problem> = self.problems().cloned().collect();
        if problems.is_empty() { Ok(()) } else { Err(Failure::InProject(problems)) }
    }

    /// Whether a manifest or a lock file has changed since it was read.
    pub fn is_stale(&self) -> bool {
        self.projects.iter().any(Project::is_stale)
    }

    /// Whether `script` has other roots by now.
    pub(crate) fn is_stale_for(&self, script: &Path) -> bool {
        self.is_stale() || project::root_of(script).as_ref() != self.own_package().map(|package| &package.folder)
    }

    /// The manifests and the lock file, and while there is a problem also what was looked for in vain.
    pub(crate) fn project_files(&self) -> impl Iterator<Item = PathBuf> {
        let has_problems = self.problems().next().is_some();
        let consulted = self.projects.iter().flat_map(|project| &project.consulted);
        consulted.filter(move |(_, source)| has_problems || source.is_ok()).map(|(path, _)| self.shown(path))
    }

    /// All that the roots add to a build, for the cache's keys: where imports lead, each package's settings, and how
    /// messages spell its folder.
    pub fn layout(&self) -> impl Hash {
        let from_base = |folder: &PathBuf| relative(folder, &self.base);
        let mut packages = Vec::new();
        for (prefix, Package { name: _, folder, settings, dependencies, is_fetched }) in &self.packages {
            let dependencies: Vec<_> = dependencies.iter().map(|(name, folder)| (name, from_base(folder))).collect();
            let place = (from_base(folder), self.shown(&folder.join(project::MANIFEST)));
            packages.push((prefix, place, settings, dependencies, is_fetched));
        }
        ([&self.working, &self.home].map(from_base), packages, self.problems().count())
    }

    /// The module in the file at `path`, which may be relative to the working directory.
    pub fn id_of(&self, path: &Path) -> ModuleId {
        let path = self.working.join(path);
        match (path.parent(), path.file_name()) {
            (Some(folder), Some(name)) => self.id_of_absolute(&real_folder(folder).join(name)),
            _ => self.id_of_absolute(&real_folder(&path)),
        }
    }

    /// Where one root is inside another, the inner one has the file.
    fn id_of_absolute(&self, path: &Path) -> ModuleId {
        let packages = self.packages.iter().map(|(prefix, package)| (prefix.as_str(), &package.folder));
        let holders = packages.chain([(HOME, &self.home)]);
        let ways = holders.filter_map(|(prefix, root)| Some((prefix, path.strip_prefix(root).ok()?)));
        ModuleId(match ways.min_by_key(|(_, within)| within.as_os_str().len()) {
            Some((prefix, within)) => format!("{prefix}{}", within.display()).into(),
            None => relative(path, &self.base).to_string_lossy().into(),
        })
    }

    /// `None` for a module of the embedded library.
    pub fn path_of(&self, id: &ModuleId) -> Option<PathBuf> {
        let prefix = prefix_of(id);
        let within = &id.0[prefix.len()..];
        match (prefix, self.package_with(prefix)) {
            (LIBRARY, _) => None,
            (HOME, _) => Some(self.home.join(within)),
            ("", Some(_)) if within.starts_with(ENTRY_PREFIX) => Some(self.working.join(within)),
            (_, Some(package)) => Some(normalize(&package.folder.join(within))),
            (_, None) => Some(normalize(&self.base.join(id.0.as_str()))),
        }
    }

    /// The path to show to the user: relative if the file is under the working directory, or that is in the project.
    pub fn display(&self, id: &ModuleId) -> String {
        self.path_of(id).map_or_else(|| id.to_string(), |path| self.shown(&path).display().to_string())
    }

    fn shown(&self, path: &Path) -> PathBuf {
        paths::shown(path, &self.working, self.own_package().map(|package| package.folder.as_path()))
    }

    pub fn resolve(&self, importer: &ModuleId, import: &Import) -> ModuleId {
        let file = |segments: &[lambdac_hir::Name]| format!("{}.ls", segments.join("/"));
        let path = match import.segments.as_slice() {
            segments if import.is_relative => match self.path_of(importer) {
                Some(importer) => importer.with_file_name(file(segments)),
                None => {
                    let sibling = Path::new(importer.0.as_str()).with_file_name(file(segments));
                    return ModuleId(sibling.to_string_lossy().into());
                }
            },
            [first, rest @ ..] if first == "std" && !rest.is_empty() => return library_id(&file(rest)),
            [first, rest @ ..] if first == "lambda" && !rest.is_empty() => self.home.join(file(rest)),
            [first, rest @ ..]
                if !rest.is_empty()
                    && let Some(folder) = self.dependency(importer, first) =>
            {
                folder.join(file(rest))
            }
            segments => self.start_of_imports(importer).join(file(segments)),
        };
        self.id_of_absolute(&path)
    }

    /// The folder of what the importer's package calls `name`.
    pub fn dependency(&self, importer: &ModuleId, name: &str) -> Option<&Path> {
        self.package_of(importer)?.dependencies.get(name).map(PathBuf::as_path)
    }

    /// The folder in which the importer's `import a.b` finds `a/b.ls`.
    pub fn start_of_imports(&self, importer: &ModuleId) -> &Path {
        let package = if prefix_of(importer) == HOME { self.own_package() } else { self.package_of(importer) };
        package.map_or(&self.working, |package| &package.folder)
    }
}

/// `$LAMBDA_HOME`, or else the folder `lambda` in `default_parent`.
fn home(working: &Path, default_parent: &Path) -> PathBuf {
    let chosen = env::var_os("LAMBDA_HOME").filter(|home| !home.is_empty());
    real_folder(&chosen.map_or_else(|| default_parent.join("lambda"), |home| working.join(home)))
}

/// What the ids of all the modules under one root start with. It is empty for the base.
pub(crate) fn prefix_of(id: &ModuleId) -> &str {
    let first = id.0.split_inclusive('/').next().unwrap_or_default();
    if first.starts_with('<') && first.ends_with(">/") { first } else { "" }
}

pub(crate) fn library_id(path: &str) -> ModuleId {
    ModuleId(format!("{LIBRARY}{path}").into())
}

/// The path under `library/`, if the module is embedded.
pub(crate) fn library_path(id: &ModuleId) -> Option<&str> {
    id.0.strip_prefix(LIBRARY)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn roots() -> Roots {
        Roots {
            base: "/home/app".into(),
            working: "/home".into(),
            home: "/opt/lambda".into(),
            ..Roots::new(Path::new("/"))
        }
    }

    fn resolve(importer: &str, written: &str) -> String {
        let segments = written.trim_start_matches('.').split('.').map(Into::into).collect();
        let import = Import { is_relative: written.starts_with('.'), segments, range: Default::default() };
        roots().resolve(&ModuleId(importer.into()), &import).to_string()
    }

    #[test]
    fn each_form_of_import_starts_from_its_root() {
        assert_eq!(resolve("ui/view.ls", ".parts.button"), "ui/parts/button.ls");
        assert_eq!(resolve("main.ls", "common.text"), "../common/text.ls");
        assert_eq!(resolve("main.ls", "lambda.package.chart"), "<lambda>/package/chart.ls");
        assert_eq!(resolve("main.ls", "std.testing"), "<std>/testing.ls");
        assert_eq!(resolve("<std>/testing.ls", ".text"), "<std>/text.ls");
    }

    #[test]
    fn two_routes_to_a_file_give_one_module() {
        assert_eq!(resolve("main.ls", "app.model"), resolve("main.ls", ".model"));
        assert_eq!(resolve("<lambda>/package/a.ls", ".b"), resolve("main.ls", "lambda.package.b"));
    }

    #[test]
    fn an_id_leads_back_to_its_file() {
        assert_eq!(roots().path_of(&ModuleId("../common/text.ls".into())), Some("/home/common/text.ls".into()));
        assert_eq!(roots().display(&ModuleId("main.ls".into())), "app/main.ls");
    }
}
