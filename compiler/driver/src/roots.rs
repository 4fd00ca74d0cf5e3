//! Names modules, and finds the module that an import means.
//!
//! A module's id is a function of its path and of the three roots, and says nothing of where the project is. That is
//! what lets a cache entry or an executable be the same from any folder.

use std::env;
use std::path::{Component, Path, PathBuf};

use lambdac_hir::{Import, ModuleId};

/// The ids of embedded modules start with this. No import can spell it as a folder.
const LIBRARY: &str = ModuleId::LIBRARY_PREFIX;
/// The ids of modules under `$LAMBDA_HOME` start with this.
const HOME: &str = "<lambda>/";

/// The absolute folders that imports start from.
#[derive(Clone, Debug)]
pub struct Roots {
    /// Module ids are relative to it.
    project: PathBuf,
    working: PathBuf,
    home: PathBuf,
}

/// The modules that share their settings, such as strictness.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Package {
    /// `std` and the prelude.
    Library,
    /// What `import lambda.…` finds.
    Home,
    Project,
}

impl Package {
    pub(crate) fn of(id: &ModuleId) -> Package {
        if id.0.starts_with(LIBRARY) {
            Package::Library
        } else if id.0.starts_with(HOME) {
            Package::Home
        } else {
            Package::Project
        }
    }
}

impl Roots {
    /// For a project in `folder`, with the working directory and `$LAMBDA_HOME` of this process.
    pub fn new(folder: &Path) -> Roots {
        let working = env::current_dir().unwrap_or_else(|_| PathBuf::from("/"));
        let home = env::var_os("LAMBDA_HOME").filter(|home| !home.is_empty()).unwrap_or_else(|| "lambda".into());
        Roots { project: real_folder(&working.join(folder)), home: real_folder(&working.join(home)), working }
    }

    /// For the project that `script` is the entry of.
    pub fn around(script: &Path) -> Roots {
        Roots::new(script.parent().unwrap_or(Path::new("")))
    }

    /// Where the other roots are, seen from the project.
    pub fn layout(&self) -> [PathBuf; 2] {
        [&self.working, &self.home].map(|root| relative(root, &self.project))
    }

    /// The module in the file at `path`, which may be relative to the working directory.
    pub fn id_of(&self, path: &Path) -> ModuleId {
        let path = self.working.join(path);
        match (path.parent(), path.file_name()) {
            (Some(folder), Some(name)) => self.id_of_absolute(&real_folder(folder).join(name)),
            _ => self.id_of_absolute(&real_folder(&path)),
        }
    }

    fn id_of_absolute(&self, path: &Path) -> ModuleId {
        ModuleId(match path.strip_prefix(&self.home) {
            Ok(within) => format!("{HOME}{}", within.display()).into(),
            Err(_) => relative(path, &self.project).to_string_lossy().into(),
        })
    }

    /// `None` for a module of the embedded library.
    pub fn path_of(&self, id: &ModuleId) -> Option<PathBuf> {
        match id.0.strip_prefix(HOME) {
            Some(within) => Some(self.home.join(within)),
            None => library_path(id).is_none().then(|| normalize(&self.project.join(id.0.as_str()))),
        }
    }

    /// The path to show to the user: relative if the file is under the working directory.
    pub fn display(&self, id: &ModuleId) -> String {
        let Some(path) = self.path_of(id) else { return id.to_string() };
        let within = path.strip_prefix(&self.working).ok().filter(|within| within.file_name().is_some());
        within.unwrap_or(&path).display().to_string()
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
            segments => self.working.join(file(segments)),
        };
        self.id_of_absolute(&path)
    }
}

pub(crate) fn library_id(path: &str) -> ModuleId {
    ModuleId(format!("{LIBRARY}{path}").into())
}

/// The path under `library/`, if the module is embedded.
pub(crate) fn library_path(id: &ModuleId) -> Option<&str> {
    id.0.strip_prefix(LIBRARY)
}

/// Resolves links where the folder exists, so that two routes to a root give the same modules.
fn real_folder(folder: &Path) -> PathBuf {
    folder.canonicalize().unwrap_or_else(|_| normalize(folder))
}

fn normalize(path: &Path) -> PathBuf {
    let mut normal = PathBuf::new();
    for component in path.components() {
        if component == Component::ParentDir {
            normal.pop();
        } else {
            normal.push(component);
        }
    }
    normal
}

fn relative(path: &Path, base: &Path) -> PathBuf {
    let common = path.components().zip(base.components()).take_while(|(left, right)| left == right).count();
    base.components().skip(common).map(|_| Component::ParentDir).chain(path.components().skip(common)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn roots() -> Roots {
        Roots { project: "/home/app".into(), working: "/home".into(), home: "/opt/lambda".into() }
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
